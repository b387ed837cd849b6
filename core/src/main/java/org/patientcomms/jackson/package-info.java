/**
 * Jackson modules, with which the records stand in your own classes as their FHIR or event JSON.
 * Each needs its version of databind, which you supply.
 */
@NullMarked
package org.patientcomms.jackson;

import org.jspecify.annotations.NullMarked;
