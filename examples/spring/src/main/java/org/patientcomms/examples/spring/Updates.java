package org.patientcomms.examples.spring;

import java.util.List;
import org.springframework.data.repository.CrudRepository;

interface Updates extends CrudRepository<StoredUpdate, String> {
  List<StoredUpdate> findByReference(String reference);
}
