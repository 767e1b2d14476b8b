import { safe } from "djsx";
import { describe } from "vitest";
import { rendersAsDjango } from "./render.js";

describe("safe text stays safe only where Django keeps it so", () => {
  rendersAsDjango([
    ["{{ v|lower }}", safe("<B>"), "<b>"],
    ["{{ v|upper }}", safe("<b>"), "&lt;B&gt;"],
    ['{{ v|cut:"x" }}', safe("<x>"), "<>"],
    ['{{ v|cut:";" }}', safe("&lt;"), "&amp;lt"],
    ['{{ v|add:"<" }}', safe(">"), "><"],
    ['{{ v|add:"<" }}', ">", "&gt;&lt;"],
    ["{{ v|first }}", safe("<>"), "&lt;"],
    ["{{ v|last }}", safe("<>"), ">"],
    ['{{ v|slice:":1" }}', safe("<>"), "<"],
    ['{{ v|default:"<" }}', "", "<"],
    ['{{ v|yesno:"<,>" }}', true, "&lt;"],
  ]);
});

describe("escaping once or again", () => {
  rendersAsDjango([
    ["{{ v|escape|escape }}", "<", "&lt;"],
    ["{{ v|escape }}", safe("<"), "<"],
    ["{{ v|force_escape|force_escape }}", "<", "&amp;lt;"],
    ["{% autoescape off %}{{ v|escape }}{% endautoescape %}", "<", "&lt;"],
    ["{{ v|safe }}", ["<"], "['<']"],
    ['{{ v|safeseq|join:"&" }}', ["<", 1], "<&1"],
    ['{% autoescape off %}{{ v|escapeseq|join:"&" }}{% endautoescape %}', ["<", safe(">")], "&lt;&>"],
    [
      "{{ v|escapejs }}",
      "</script>'\"\\`=-;\n\u2028",
      "\\u003C/script\\u003E\\u0027\\u0022\\u005C\\u0060\\u003D\\u002D\\u003B\\u000A\\u2028",
    ],
  ]);
});

describe("line breaks", () => {
  rendersAsDjango([
    ["{{ v|linebreaks }}", "a<\r\nb\n\n\nc", "<p>a&lt;<br>b</p>\n\n<p>c</p>"],
    ["{{ v|linebreaksbr }}", safe("<i>\rb"), "<i><br>b"],
    ["{% autoescape off %}{{ v|linebreaksbr }}{% endautoescape %}", "<\n", "<<br>"],
    ["{{ v|linenumbers }}", "<\n\n\n\n\n\n\n\n\n", "01. &lt;\n02. \n03. \n04. \n05. \n06. \n07. \n08. \n09. \n10. "],
  ]);
});

describe("json_script", () => {
  rendersAsDjango([
    [
      '{{ v|json_script:"data" }}',
      { a: ["</script>&", 1.5, null, true], "\u00e9": {} },
      '<script id="data" type="application/json">{"a": ["\\u003C/script\\u003E\\u0026", 1.5, null, true], "\\u00e9": {}}</script>',
    ],
    ["{{ v|json_script }}", 100000000000000000001n, '<script type="application/json">100000000000000000001</script>'],
    ["{{ v|json_script:v }}", '"', '<script id="&quot;" type="application/json">"\\""</script>'],
  ]);
});
