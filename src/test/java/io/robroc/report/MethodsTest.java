package io.robroc.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.io.Version;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The paragraph for a paper says what was done, and nothing that was not. */
class MethodsTest {
  private static final String FIT = "fit --formula 'marker ~ age' --at age=50 --fpf 0.1 ";

  @TempDir private Path folder;

  private String methods(String line) throws IOException {
    Run run =
        Run.of(
            line + " --status status --input " + Fixtures.EXAMPLE,
            folder.resolve(line.split(" ", -1)[0]));
    return StringEscapeUtils.unescapeHtml4(
        StringUtils.substringBetween(
            Files.readString(run.succeeded().output().resolve("report.html")),
            "<p id=\"methods\">",
            "</p>"));
  }

  /** The command, what its paragraph has, and what it lacks. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          FIT --where 'id > 9' --bootstrap 39 | Covariate-specific;591 of 600;9 by the inclusion criteria;Yohai;percentile bootstrap with 39 draws | chosen;compared
          fit --formula 'marker ~ 1' --direction lower | ROC curves of marker;lower values | ovariate;intervals
          FIT --estimator classical --tails separate | least squares | Yohai;rejected
          FIT --estimator hybrid --errors normal | MM regression;normal errors | cut-off
          FIT --eta 3 --sample-weight bmi --strata site | in scales (3);weighted by bmi;stratified by site | clustered
          FIT --estimator ordinal | cumulative probit | regression;rejected
          FIT --estimator robust-kernel | Gaussian kernel;cross-validated bandwidths | least squares
          FIT --estimator rocglm | probit regression of the curve | kernel
          FIT --estimator bayes --draws 200 --burn-in 20 | Dirichlet;95% credible limits | bootstrap
          FIT --auto --by site --transform log | separately for each site;for each cohort by itself;the cut-off for the two tails (separate);on the scale log | the transform (
          FIT --transform auto --cross-validate 3 | the transform (;cross-validation in 3 folds | scale auto
          compare --formula 'marker ~ sex' --against bmi --against-transform log --bootstrap 39 | marker and bmi were compared;bmi, got the same terms on the scale log;paired bootstrap | chosen
          reference --formula 'marker ~ age' | The centiles 2.5, 50, 97.5;order statistics;were rejected | disease;draws
          screen --formula '~ age' --markers marker,bmi --cluster id | screened;Benjamini;clustered by id;2 of 2 markers | score ~
          combine --formula '~ age' --markers bmi --base marker --transform log | combines bmi, marker;healthy on the scale log;10 folds;add to marker | bootstrap
          """)
  void aCommandAndAFamily(String line, String has, String lacks) throws IOException {
    assertThat(methods(line.replace("FIT ", FIT)))
        .contains(has.split(";"))
        .doesNotContain(lacks.split(";"))
        .contains("robroc " + Version.current());
  }

  @Test
  void aValidationHasItsOwnDesign() throws IOException {
    methods(FIT + "--cluster site");

    assertThat(
            methods(
                "validate --sample-weight bmi --threshold 100 --model " + folder.resolve("fit")))
        .contains(
            "tried unchanged",
            "marker ~ age",
            "weighted by bmi",
            "600 of 600 rows",
            "above a fixed threshold")
        .doesNotContain("clustered");
  }
}
