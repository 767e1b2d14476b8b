import { safe } from "djsx";
import { describe } from "vitest";
import { rendersAsDjango } from "./render.js";

describe("web addresses", () => {
  rendersAsDjango([
    [
      "{{ v|urlize }}",
      "See (www.shop.example/a_(b)).",
      'See (<a href="http://www.shop.example/a_(b)" rel="nofollow">www.shop.example/a_(b)</a>).',
    ],
    [
      "{{ v|urlize }}",
      "HTTPS://shop.example/é?q=a+b&x#top",
      '<a href="https://shop.example/%C3%A9?q=a+b&amp;x=#top" rel="nofollow">HTTPS://shop.example/é?q=a+b&amp;x#top</a>',
    ],
    [
      "{{ v|urlize }}",
      '"shop.org", shop.dev and a_b.com',
      '&quot;<a href="http://shop.org" rel="nofollow">shop.org</a>&quot;, shop.dev and a_b.com',
    ],
    [
      "{{ v|urlize }}",
      "http://shop.example/%C3%A9%zz",
      '<a href="http://shop.example/%C3%A9%25zz" rel="nofollow">http://shop.example/%C3%A9%zz</a>',
    ],
    [
      "{{ v|urlize }}",
      "shop.net/?a=&lt;;",
      '<a href="http://shop.net/?a=%3C" rel="nofollow">shop.net/?a=&amp;lt;</a>;',
    ],
    [
      "{{ v|urlize }}",
      "http://[2001:db8::1]/?a",
      '<a href="http://[2001:db8::1]/?a=" rel="nofollow">http://[2001:db8::1]/?a</a>',
    ],
    ["{{ v|urlize }}", "javascript:alert(1)//a.com", "javascript:alert(1)//a.com"],
    [
      "{{ v|urlize }}",
      'http://a.example/"onclick="x',
      '<a href="http://a.example/" rel="nofollow">http://a.example/</a>&quot;onclick=&quot;x',
    ],
    [
      "{{ v|urlize }}",
      safe("<b>shop.com/?a=1&amp;b=2</b>"),
      '<b><a href="http://shop.com/?a=1&amp;b=2" rel="nofollow">shop.com/?a=1&amp;b=2</a></b>',
    ],
    [
      "{% autoescape off %}{{ v|urlize }}{% endautoescape %}",
      "<shop.com>",
      '<<a href="http://shop.com" rel="nofollow">shop.com</a>>',
    ],
  ]);
});

describe("email addresses", () => {
  rendersAsDjango([
    [
      "{{ v|urlize }}",
      "<jo+news@bücher.example>",
      '&lt;<a href="mailto:jo%2Bnews@b%C3%BCcher.example">jo+news@bücher.example</a>&gt;',
    ],
    ["{{ v|urlize }}", "jo@localhost jo@@a.com jo.@a.com", "jo@localhost jo@@a.com jo.@a.com"],
  ]);
});

describe("urlizetrunc", () => {
  rendersAsDjango([
    [
      "{{ v|urlizetrunc:8 }}",
      "www.shop.example and a.com",
      '<a href="http://www.shop.example" rel="nofollow">www.sho…</a> and <a href="http://a.com" rel="nofollow">a.com</a>',
    ],
  ]);
});
