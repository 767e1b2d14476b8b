import { defineComponent, Template } from "djsx";
import { findReviews } from "../../catalogue.js";
import { Section } from "../section/section.js";
import { Stars } from "../stars/stars.js";

/** The reviews of one product, or of all. TSX fills both slots of a template component. */
export const Reviews = defineComponent({
  name: "reviews",
  cssFile: "reviews.css",
  getTemplateData: async ({ product }: { product?: string }) => ({ reviews: await findReviews(product) }),
  render: ({ reviews }) => {
    if (reviews.length === 0) return null;
    const note = <Template source="{{ count }} review{{ count|pluralize }}" context={{ count: reviews.length }} />;
    return (
      <Section id="reviews" title="At home with our pots" slots={{ note }}>
        <div class="reviews">
          {reviews.map((review) => (
            <figure key={review.author}>
              <Stars rating={review.rating} />
              <blockquote>{review.text}</blockquote>
              <figcaption>
                <Template source={`{{ author }}, {{ date|date:"j F Y" }}`} context={review} />
              </figcaption>
            </figure>
          ))}
        </div>
      </Section>
    );
  },
});
