import { Icon } from '@write-patterns/ui/icon'
import { type ReactElement, useState } from 'react'

export function CopyCommand({ slug, pattern }: { slug: string; pattern: number }): ReactElement {
  const [isCopied, setIsCopied] = useState(false)
  const command = `npx shadcn@latest add ${location.origin}/r/${slug}.json`

  return (
    <div className="copy-command">
      <code title={command} translate={isCopied ? 'yes' : 'no'}>
        {isCopied ? 'Copied. Run it in your app.' : command}
      </code>
      {navigator.clipboard && (
        <button
          type="button"
          className="wp-icon-button"
          aria-label={`Copy the command for pattern ${pattern}`}
          onClick={() =>
            navigator.clipboard.writeText(command).then(
              () => setIsCopied(true),
              () => {},
            )
          }
          onBlur={() => setIsCopied(false)}
        >
          <Icon name="copy" />
        </button>
      )}
    </div>
  )
}
