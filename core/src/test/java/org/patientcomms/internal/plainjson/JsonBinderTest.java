package org.patientcomms.internal.plainjson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.patientcomms.internal.plainjson.ValueForms.NOT_EMPTY;
import static org.patientcomms.internal.plainjson.ValueForms.TEXT;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.patientcomms.Result;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.tracking.JsonMembers;

class JsonBinderTest {
  /** A closed object with a group, a list of closed objects, and free JSON. */
  record Parcel(String reference, List<Item> items, Optional<Label> label) {}

  record Item(String name, Optional<Integer> count) {}

  record Label(JsonMembers anything) {}

  private static final ValueForm<Item> ITEM =
      JsonLayout.of(Item.class)
          .member("name", NOT_EMPTY)
          .member("count", ValueForms.integerFrom(1))
          .binder()
          .form();

  private static final ValueForm<Label> LABEL =
      JsonLayout.of(Label.class)
          .keepingOthers("anything", JsonMembers.class, JsonMembers::new, JsonMembers::json)
          .binder()
          .form();

  private static final ValueForm<Parcel> PARCEL =
      JsonLayout.of(Parcel.class)
          .fixed("type", "Parcel")
          .group("meta", meta -> meta.member("ref", "reference", TEXT))
          .member("items", ITEM.list(false))
          .member("label", LABEL)
          .binder()
          .form();

  private static final String SOUND =
      "{'type':'Parcel','meta':{'ref':'r'},'items':[{'name':'a'},{'name':'b','count':2}],'label':{'x':[1.50,null]}}";

  private static Result<Parcel> read(String json) {
    return ProblemLog.collect(
        log -> PARCEL.read(JsonInput.parse(json.replace('\'', '"')), log.root()));
  }

  @Test
  void whatIsReadIsWrittenBackInTheDeclaredOrder() {
    Parcel parcel = read(SOUND).orElseThrow();

    assertThat(parcel.reference()).isEqualTo("r");
    assertThat(parcel.items())
        .containsExactly(new Item("a", Optional.empty()), new Item("b", Optional.of(2)));
    assertThat(JsonOutput.write(PARCEL.write(parcel, new ProblemLog().root())))
        .isEqualTo(SOUND.replace('\'', '"'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'Parcel'                | 'Letter'                | fixed-value type",
        "{'ref':'r'}             | {}                      | required meta.ref",
        "{'ref':'r'}             | []                      | type meta",
        "'ref':'r'               | 'ref':'r','other':1     | unknown-element meta.other",
        "'ref':'r'               | 'ref':'r','ref':'s'     | duplicate-key meta.ref",
        "'count':2               | 'count':null            | type items[1].count",
        "'count':2               | 'count':0               | format items[1].count",
        "'count':2               | 'count':2,'9990548609':1 | unknown-element items[1]",
        "{'name':'a'},{'name':'b','count':2} | \"\"        | required items",
        "[1.50,null]             | {'y':1,'y':2}           | duplicate-key label.x.y"
      })
  void eachFaultIsOneLocatedProblem(String sound, String faulty, String problem) {
    assertThat(read(SOUND.replace(sound, faulty)).problems())
        .extracting(each -> each.rule() + " " + each.path())
        .containsExactly(problem);
  }

  @Test
  void oneFaultHidesNoOther() {
    assertThat(read("{'meta':{},'items':[{},{'name':''}]}").problems())
        .extracting(each -> each.path())
        .containsExactly("type", "meta.ref", "items[0].name", "items[1].name");
  }

  @Test
  void theSchemaFollowsFromTheSameDeclaration() {
    assertThat(JsonOutput.canonical(ITEM.list(false).schema(false)).replace('"', '\''))
        .isEqualTo(
            "{'items':{'additionalProperties':false,'properties':{"
                + "'count':{'maximum':2147483647,'minimum':1,'type':'integer'},"
                + "'name':{'minLength':1,'type':'string'}},"
                + "'required':['name'],'type':'object'},'minItems':1,'type':'array'}");
  }

  @Test
  void aLayoutThatLeavesOutAComponentIsRefused() {
    assertThatIllegalStateException()
        .isThrownBy(() -> JsonLayout.of(Item.class).binder())
        .withMessage("Item.name has no member");
  }
}
