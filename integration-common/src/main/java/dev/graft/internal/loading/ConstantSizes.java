package dev.graft.internal.loading;

/** The sizes of the constants of a class file, by chapter 4.4 of the JVM specification. */
public final class ConstantSizes {
    public static final int TEXT = 1;

    private ConstantSizes() {}

    /** The bytes of one with its tag, or -1 for an unknown tag. {@code next} is the number in the two bytes after the tag. */
    public static int of(int tag, int next) {
        return switch (tag) {
            case TEXT -> 3 + next;
            case 7, 8, 16, 19, 20 -> 3;
            case 15 -> 4;
            case 3, 4, 9, 10, 11, 12, 17, 18 -> 5;
            case 5, 6 -> 9;
            default -> -1;
        };
    }

    /** A long and a double do. */
    public static boolean takesTwoNumbers(int tag) {
        return tag == 5 || tag == 6;
    }
}
