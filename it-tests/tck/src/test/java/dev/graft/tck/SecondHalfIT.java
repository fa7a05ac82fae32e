package dev.graft.tck;

public class SecondHalfIT extends Half {
    public SecondHalfIT() {
        super(1);
    }
}
