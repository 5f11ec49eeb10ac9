import { quote } from '../../core/wording.ts';
import { withoutConcealed } from '../concealed-html.ts';
import { publicMarkupOf } from './public-html.ts';
import type { RemovalLog, Subject } from './removal-log.ts';
import type { SecretHeadings } from './secret-headings.ts';

export interface CleanHtml {
  html: string;
  /** Whether a secret section ran on to the end of the HTML. */
  endsInSecret: boolean;
}

/** Takes out of a note or a lore entry what is hidden, then its secret sections, and then the markup that may tell something. */
export class HtmlCleaner {
  readonly #log: RemovalLog;
  readonly #headings: SecretHeadings;
  readonly #stays: (title: string) => boolean;

  /** `stays` says whether the player copy has a place, note or lore entry of some title. */
  constructor(log: RemovalLog, headings: SecretHeadings, stays: (title: string) => boolean) {
    this.#log = log;
    this.#headings = headings;
    this.#stays = stays;
  }

  clean(html: string, subject: Subject): CleanHtml {
    // A hidden heading ends no secret section, so hidden text goes first. But a hidden secret heading still starts one.
    const shown = withoutConcealed(html);
    const hidesSecretHeading = shown.hiddenTexts.some((text) => this.#headings.isSecret(text));
    const cut = this.#headings.cut(hidesSecretHeading ? html : shown.html, subject);
    const left = hidesSecretHeading ? withoutConcealed(cut.html).html : cut.html;
    if (shown.html !== html) this.#log.count('hidden passage', shown.hiddenTexts.length || 1);
    for (const text of shown.hiddenTexts)
      this.#log.tell('removed', () => `text ${quote(text.trim())} in ${subject()}`, 'hidden');
    return { html: this.#withPublicMarkup(left, subject), endsInSecret: cut.endsInSecret };
  }

  #withPublicMarkup(html: string, subject: Subject): string {
    const { html: kept, losses } = publicMarkupOf(html, this.#stays);
    this.#log.count('HTML comment', losses.comments);
    this.#log.count('HTML attribute', losses.attributes);
    for (const target of losses.targets)
      this.#log.tell(
        'removed',
        () => `address ${quote(target)} in ${subject()}`,
        'it leads to nothing that stays',
      );
    return kept;
  }
}
