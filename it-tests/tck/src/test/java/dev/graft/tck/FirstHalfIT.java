package dev.graft.tck;

public class FirstHalfIT extends Half {
    public FirstHalfIT() {
        super(0);
    }
}
