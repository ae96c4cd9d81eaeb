package io.robroc.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import org.junit.jupiter.api.Test;

class MarkersReportTest extends InBrowser {
  @Test
  void aScreenIsSortedSearchedAndDrawn() {
    Run run =
        Run.of(
            "screen --input "
                + Fixtures.EXAMPLE
                + " --markers bmi,marker,id --formula '~ age' --status status",
            folder.resolve("out"));
    browser.open(run);

    assertThat(browser.text("#markers td:nth-child(2)").lines()).startsWith("marker").hasSize(3);
    assertDrawn(
        "adjustment", 1, 0, run.column("markers", "auc_unadjusted", "WHERE q_value < 0.05"));
    assertDrawn("volcano", 0, 1, run.column("markers", "-log10(p_value)", "WHERE q_value >= 0.05"));
    browser.script("document.querySelectorAll('#markers th button')[1].click()");
    assertThat(browser.text("#markers td:nth-child(2)").lines())
        .containsExactly("bmi", "id", "marker");
    browser.script(
        "const box = document.getElementById('search'); box.value = 'BM'; box.oninput()");
    assertThat(browser.text("#markers td:nth-child(2)")).isEqualTo("bmi");
  }
}
