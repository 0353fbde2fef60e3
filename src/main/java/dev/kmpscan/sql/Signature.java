package dev.kmpscan.sql;

import java.io.Serializable;

/**
 * What one call of a column function takes and gives.
 *
 * @param binaryText whether positions count bytes, not characters
 * @param binaryPatterns whether patterns are raw bytes, which no option folds or respells
 */
record Signature(Answer answer, boolean binaryText, boolean binaryPatterns)
    implements Serializable {}
