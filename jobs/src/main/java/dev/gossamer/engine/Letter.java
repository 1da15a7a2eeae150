package dev.gossamer.engine;

import java.io.Serializable;

/**
 * Data between shards. {@code peer} is the addressee when it is sent, and the sender on arrival.
 */
public record Letter<T>(int peer, T content) implements Serializable {}
