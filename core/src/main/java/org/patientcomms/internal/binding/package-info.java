/** Not API: maps any record to and from the tree. A component's name is its element's name. */
@NullMarked
package org.patientcomms.internal.binding;

import org.jspecify.annotations.NullMarked;
