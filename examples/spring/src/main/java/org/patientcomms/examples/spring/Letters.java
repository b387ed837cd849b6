package org.patientcomms.examples.spring;

import java.util.List;
import org.springframework.data.repository.CrudRepository;

interface Letters extends CrudRepository<StoredLetter, String> {
  List<StoredLetter> findByNhsNumberOrderByReference(String nhsNumber);
}
