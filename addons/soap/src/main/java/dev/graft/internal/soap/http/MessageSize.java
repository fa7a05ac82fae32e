package dev.graft.internal.soap.http;

/**
 * What decides how much memory a message takes.
 *
 * @param bytes its length
 * @param nodes its elements, attributes, texts and MIME headers
 * @param parts its MIME parts
 */
record MessageSize(long bytes, long nodes, int parts) {
    /** An estimate for an endpoint whose handlers ask for the whole message as a tree. Each part gets two buffers of its own. */
    long kilobytesInMemory() {
        return (4 * bytes + 200 * nodes) / 1024 + 16L * parts;
    }
}
