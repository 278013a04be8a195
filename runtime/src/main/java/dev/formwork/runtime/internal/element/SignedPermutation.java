package dev.formwork.runtime.internal.element;

/** Says that degree of freedom i in one frame is {@code sign(i)} times degree of freedom {@code index(i)} in another. */
public final class SignedPermutation {
    private final int[] indices;
    private final byte[] signs;

    /** Creates the identity. */
    SignedPermutation(int size) {
        indices = new int[size];
        signs = new byte[size];
        for (int i = 0; i < size; i++) {
            set(i, i, 1);
        }
    }

    void set(int i, int index, int sign) {
        indices[i] = index;
        signs[i] = (byte) sign;
    }

    public int index(int i) {
        return indices[i];
    }

    public byte sign(int i) {
        return signs[i];
    }
}
