/** The thin JDBC driver, for a server that {@code slidesql serve} runs. */
@NullMarked
package io.slidesql.client;

import org.jspecify.annotations.NullMarked;
