import { defineComponent, Template } from "djsx";
import { findReviews } from "../../catalogue.js";
import { Section } from "../section/section.js";
import { Stars } from "../stars/stars.js";

/** The reviews of one product, or of all. TSX fills both slots of a template component. */
export const Reviews = defineComponent({
  name: "reviews",
  cssFile: "reviews.css",
  getTemplateData: async ({ product }: { product?: string }) => ({ reviews: await findReviews(product) }),
  render: ({ reviews }, { locale: { gettext, ngettext } }) => {
    if (reviews.length === 0) return null;
    const note = ngettext("%(count)s review", "%(count)s reviews", reviews.length);
    return (
      <Section id="reviews" title={gettext("At home with our pots")} slots={{ note }}>
        <div class="reviews">
          {reviews.map((review) => (
            <figure key={review.author}>
              <Stars rating={review.rating} />
              <blockquote lang="en">{review.text}</blockquote>
              <figcaption>
                <Template source={`{{ author }}, {{ date|date:_("j F Y") }}`} context={review} />
              </figcaption>
            </figure>
          ))}
        </div>
      </Section>
    );
  },
});
