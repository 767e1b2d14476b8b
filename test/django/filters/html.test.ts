import { describe } from "vitest";
import { rendersAsDjango } from "./render.js";

describe("striptags", () => {
  rendersAsDjango([
    ["{{ v|striptags|safe }}", '<p title="a>b">x</p><!-- <i> -->y', "xy"],
    ["{{ v|striptags|safe }}", "<<b>i>z", "z"],
    ["{{ v|striptags|safe }}", "1 < 2 <b>and</b> 3 <x", "1 < 2 and 3 <x"],
    ["{{ v|striptags|safe }}", "<script>a<b</script>c", "a<bc"],
    ["{{ v|striptags|safe }}", "a<style>never closed", "a"],
    ["{{ v|striptags|safe }}", "<i>R&D &amp; co</i>", "R&D; &amp; co"],
    ["{{ v|striptags|safe }}", "<![CDATA[>]]>a<?x?>", "a"],
  ]);
});

describe("truncatechars_html", () => {
  rendersAsDjango([
    ["{{ v|truncatechars_html:4|safe }}", "<p>a<b>bcde</b></p>", "<p>a<b>bc…</b></p>"],
    ["{{ v|truncatechars_html:4|safe }}", "<P class=x>a<br>&eacute;&lt;de</P>", "<P class=x>a<br>é&lt;…</p>"],
    ["{{ v|truncatechars_html:4|safe }}", 'a"cd', "a&quot;cd"],
    ["{{ v|truncatechars_html:4|safe }}", "<i/>ab<!-- no -->", "<i/></i>ab"],
    ["{{ v|truncatechars_html:4|safe }}", "<p>&lt;i&gt;long</p>", "<p>&lt;i&gt;…</p>"],
    ["{{ v|truncatechars_html:4|safe }}", 'ab<img src="', "ab"],
  ]);
});

describe("truncatewords_html", () => {
  rendersAsDjango([
    ["{{ v|truncatewords_html:2|safe }}", "<ul><li>a  b c</li></ul>", "<ul><li>a b …</li></ul>"],
    ["{{ v|truncatewords_html:2|safe }}", "<p>a\nb</p>", "<p>a b</p>"],
    ["{{ v|truncatewords_html:2|safe }}", "a<hr>b<em>c</em>", "a<hr>b<em> …</em>"],
  ]);
});
