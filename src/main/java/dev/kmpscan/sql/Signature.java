package dev.kmpscan.sql;

import java.io.Serializable;

/**
 * The kind of result and the kinds of argument of one function call.
 *
 * @param binaryText whether positions count bytes, not characters
 * @param binaryPatterns whether patterns are raw bytes, which options such as ignoreCase leave as
 *     they are
 */
record Signature(Answer answer, boolean binaryText, boolean binaryPatterns)
    implements Serializable {}
