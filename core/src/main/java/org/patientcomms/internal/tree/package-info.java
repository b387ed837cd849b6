/** Not API: the element tree that text, HAPI objects and records all pass through. */
@NullMarked
package org.patientcomms.internal.tree;

import org.jspecify.annotations.NullMarked;
