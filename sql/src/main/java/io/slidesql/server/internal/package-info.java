/** The server's HTTP side: who may ask, how much, and in which encoding. */
@NullMarked
package io.slidesql.server.internal;

import org.jspecify.annotations.NullMarked;
