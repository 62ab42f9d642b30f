/** The functions for H2, which {@code RUNSCRIPT FROM 'classpath:slidesql/h2.sql'} installs. */
@NullMarked
package io.slidesql.h2;

import org.jspecify.annotations.NullMarked;
