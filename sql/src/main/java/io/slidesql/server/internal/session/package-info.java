/** What the server keeps for its clients, and its answer to each request of Avatica's protocol. */
@NullMarked
package io.slidesql.server.internal.session;

import org.jspecify.annotations.NullMarked;
