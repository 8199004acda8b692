import { Component, type ReactNode } from 'react'

interface Props {
  fallback(problem: string): ReactNode
  children: ReactNode
}

/** Keeps one part's crash from taking the page with it. */
export class Boundary extends Component<Props, { problem?: string }> {
  override state: { problem?: string } = {}

  static getDerivedStateFromError(error: unknown): { problem: string } {
    return { problem: `This panel has stopped. ${error instanceof Error ? error.message : error}` }
  }

  override render(): ReactNode {
    return this.state.problem ? this.props.fallback(this.state.problem) : this.props.children
  }
}
