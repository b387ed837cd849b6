package org.example.app;

import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTest;
import org.springframework.test.web.servlet.MockMvc;

@WebMvcTest
class SliceTest {

  @Test
  void theSliceHasOurBeans(@Autowired MockMvc mvc) throws Exception {
    mvc.perform(post("/letters").contentType("application/fhir+json").content(Application.LETTER))
        .andExpect(status().isOk());
    mvc.perform(post("/everything").contentType("application/json").content("{\"i\":{}}"))
        .andExpect(status().is(422));
  }
}
