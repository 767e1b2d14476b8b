import type { VNode } from "preact";
import type { Link } from "../../pages/data.js";
import type { ForumData, Topic } from "../../pages/forum.js";
import type { Define, With } from "./cards-in-tsx.js";

export function forumOf(define: Define): (data: ForumData) => VNode {
  const Layout = define("layout", ({ title, boards, children }: With<{ title: string }, "boards">) => (
    <html lang="en">
      <head>
        <title>{title}</title>
      </head>
      <body>
        <aside>
          <ul>{boards}</ul>
        </aside>
        <section class="topics">{children}</section>
      </body>
    </html>
  ));
  const MenuLink = define("menu_link", ({ link }: { link: Link }) => (
    <li class={link.active ? "board open" : "board"}>
      <a href={link.href}>{link.label}</a>
    </li>
  ));
  const Panel = define("panel", ({ tone, lead, foot, children }: With<{ tone: string }, "lead" | "foot">) => (
    <article class={`panel panel-${tone}`}>
      <div class="lead">{lead}</div>
      {children}
      <div class="foot">{foot}</div>
    </article>
  ));
  const Avatar = define("avatar", ({ person }: { person: Topic["author"] }) => (
    <img class="avatar" src={person.picture} alt={person.name} width="32" />
  ));
  const Flag = define("flag", ({ kind, children }: With<{ kind: string }>) => (
    <em class={`flag flag-${kind}`}>{children}</em>
  ));
  const Stat = define("stat", ({ label, value }: { label: string; value: string | number }) => (
    <dl class="stat">
      <dt>{label}</dt>
      <dd>{value}</dd>
    </dl>
  ));
  const Action = define("action", ({ topic, verb, children }: With<{ topic: number; verb: string }>) => (
    <a class="action" href={`/topics/${topic}/${verb}`}>
      {children}
    </a>
  ));
  const Card = define("item", ({ item }: { item: Topic }) => (
    <Panel
      tone={item.state}
      lead={
        <>
          <Avatar person={item.author} />
          <h2>
            <a class="name" href={`/topics/${item.id}`}>
              {item.subject}
            </a>
          </h2>
          {item.pinned && <Flag kind="pinned">Pinned</Flag>}
          {item.unread > 0 && <small>{item.unread} new</small>}
        </>
      }
      foot={
        <>
          <Stat label="Replies" value={item.replies} />
          <Stat label="Score" value={item.score} />
          <Action topic={item.id} verb="reply">
            Reply
          </Action>
        </>
      }
    >
      <p class="blurb">{item.blurb}</p>
      <ul class="keywords">
        {item.keywords.map((word) => (
          <li key={word}>
            <Flag kind="word">{word}</Flag>
          </li>
        ))}
      </ul>
    </Panel>
  ));
  return ({ title, boards, items }) => (
    <Layout title={title} boards={boards.map((link) => <MenuLink key={link.href} link={link} />)}>
      {items.map((item) => (
        <Card key={item.id} item={item} />
      ))}
    </Layout>
  );
}
