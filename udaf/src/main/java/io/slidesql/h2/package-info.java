/**
 * The functions for H2, which {@code RUNSCRIPT FROM 'classpath:slidesql/h2.sql'} installs. The
 * build generates that script, and the classes {@code Aggregates} and {@code Functions} that it
 * names, from the catalogue. They are for H2 to call, not for programs.
 */
@NullMarked
package io.slidesql.h2;

import org.jspecify.annotations.NullMarked;
