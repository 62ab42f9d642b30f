/** What a database lets its clients reach and use. */
@NullMarked
package io.slidesql.calcite.internal.policy;

import org.jspecify.annotations.NullMarked;
