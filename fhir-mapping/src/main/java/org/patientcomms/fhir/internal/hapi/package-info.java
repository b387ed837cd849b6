/** Not API: HAPI's R4 objects to and from the tree, without HAPI's parser, encoder or getters. */
@NullMarked
package org.patientcomms.fhir.internal.hapi;

import org.jspecify.annotations.NullMarked;
