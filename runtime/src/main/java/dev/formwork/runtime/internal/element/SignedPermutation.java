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

    /** Reflects and transposes the nodes of an edge or a face, which has n in each direction. */
    static SignedPermutation ofGrid(int n, int size, int orientation) {
        SignedPermutation permutation = new SignedPermutation(size);
        for (int dof = 0; dof < size; dof++) {
            int i = (orientation & 1) == 0 ? dof % n : n - 1 - dof % n;
            int j = (orientation & 2) == 0 ? dof / n : n - 1 - dof / n;
            permutation.set(dof, (orientation & 4) == 0 ? i + n * j : j + n * i, 1);
        }
        return permutation;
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
