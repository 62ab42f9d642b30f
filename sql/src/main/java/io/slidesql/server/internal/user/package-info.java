/** Users and their hashed passwords. */
@NullMarked
package io.slidesql.server.internal.user;

import org.jspecify.annotations.NullMarked;
