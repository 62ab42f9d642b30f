/** The server beside H2's, each in this process and reached over loopback. */
@NullMarked
package io.slidesql.benchmarks.server;

import org.jspecify.annotations.NullMarked;
