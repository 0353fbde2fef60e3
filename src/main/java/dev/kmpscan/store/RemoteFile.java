package dev.kmpscan.store;

import java.util.function.LongSupplier;

/**
 * A file whose bytes come sooner if several requests are made at once.
 *
 * @param client the object that makes the requests. Files with the same one share its connections
 * @param connections how many requests the client may have under way for reading ahead
 * @param retries how many requests the client has had to repeat so far, or 0 if it does not say
 * @param opener may be called by many threads
 */
public record RemoteFile(
    CorpusFile file, Object client, int connections, LongSupplier retries, Store.Opener opener) {}
