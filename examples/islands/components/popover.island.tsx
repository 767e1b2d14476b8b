import { Popover, PopoverButton, PopoverPanel } from "@headlessui/react";
import { ChevronDown } from "lucide-preact";
import type { ComponentChildren, VNode } from "preact";

export const when = "idle";

interface Props {
  readonly label: string;
  readonly children?: ComponentChildren;
}

export default function LabelledPopover({ label, children }: Props): VNode {
  return (
    <Popover>
      <PopoverButton>
        {label} <ChevronDown size={12} />
      </PopoverButton>
      <PopoverPanel anchor="bottom start" className="popover">
        {children}
      </PopoverPanel>
    </Popover>
  );
}
