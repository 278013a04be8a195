package dev.formwork.runtime;

/** A fault in the user's input or a computation that failed, with a message that is meant to be shown as it is. */
public class FormworkException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates an exception whose message names the cause and, where there is one, the place. */
    public FormworkException(String message) {
        super(message);
    }

    /** Creates an exception that explains a lower-level failure. */
    public FormworkException(String message, Throwable cause) {
        super(message, cause);
    }
}
