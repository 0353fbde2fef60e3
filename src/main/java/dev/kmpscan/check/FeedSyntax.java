package dev.kmpscan.check;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Recognises entries of threat feeds that stand for something other than their own text. */
final class FeedSyntax {
  private static final String IPV4 = "\\d{1,3}(?:\\.\\d{1,3}){3}";
  private static final String IPV6 = "\\p{XDigit}{0,4}(?::\\p{XDigit}{0,4}){2,7}";
  private static final String ADDRESS = "(?:" + IPV4 + "|(?=.*::|(?:.*?:){7})" + IPV6 + ")";
  private static final String DOMAIN = "(?:[\\w-]++\\.)++[A-Za-z][\\w-]++";
  private static final String DIGEST = "\\p{XDigit}{32,128}+";

  /**
   * A prefilter: every form below contains one of these characters, and most patterns have none.
   */
  private static final String SIGNS = "/- \t;,|*[";

  private static final int LONGEST = 2000;

  private record Form(Cause cause, Pattern syntax) {
    Form(Cause cause, String syntax) {
      this(cause, Pattern.compile(syntax, Pattern.DOTALL));
    }
  }

  private static final List<Form> FORMS =
      List.of(
          new Form(
              Cause.ADDRESS_RANGE, ADDRESS + "(?:/\\d{1,3}| ?- ?" + ADDRESS + ")(?:[\\s;,].*)?"),
          new Form(
              Cause.HOSTS_LINE,
              "(?:0\\.0\\.0\\.0|127\\.0\\.0\\.1|::1?)[ \\t]++" + DOMAIN + "(?:\\s.*)?"),
          new Form(
              Cause.EXTRA_COLUMNS,
              "(?:%s|%s|%s|https?://\\S+?)(?:\\t++\\S.*| ++;.*|; .*| ++[\\d.]++)|%1$s[,;|].+|%3$s(?:  | \\*|[,;|]).+"
                  .formatted(ADDRESS, DOMAIN, DIGEST)),
          new Form(Cause.DOMAIN_RULE, "\\*\\." + DOMAIN + "|\\|\\|" + DOMAIN + "\\^.*"),
          new Form(
              Cause.STIX_PATTERN,
              "\\(*+\\[\\(*+[a-z][\\w-]++:\\S+? ?(?:=|LIKE|MATCHES|IN|ISSUBSET) ?.+].*"));

  private FeedSyntax() {}

  static Optional<Cause> causeIn(String pattern) {
    if (pattern.length() > LONGEST || !StringUtils.containsAny(pattern, SIGNS)) {
      return Optional.empty();
    }
    return FORMS.stream()
        .filter(form -> form.syntax().matcher(pattern).matches())
        .map(Form::cause)
        .findFirst();
  }
}
