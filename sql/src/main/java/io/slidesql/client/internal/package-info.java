/** The thin driver's side of Avatica's protobuf protocol. */
@NullMarked
package io.slidesql.client.internal;

import org.jspecify.annotations.NullMarked;
