// One tool for each tag, whose `action` names the operation.
import type { Listing, Schema, Tag } from '../catalog.ts';
import { isRecord } from '../json.ts';
import { ToolError } from '../outcome.ts';
import { annotationsOver, Handwritten, Tool } from '../registry.ts';
import { shapeValue } from '../result/index.ts';
import type { Visit } from '../visit.ts';
import { CONTROLS, type Controls, listedControls } from './controls.ts';
import { describeTool } from './describe.ts';
import { direct, listingOf } from './direct.ts';
import { execute } from './execute.ts';
import { type Group, visibleGroups } from './groups.ts';
import { InvalidParams, ownArguments, type Toolset, unknownName } from './toolset.ts';
import { findVisible, visibleTools } from './visible.ts';

const MAX_DESCRIPTION = 2000;

const FRAME = {
  action: { type: 'string' },
  arguments: { type: 'object', description: "The action's arguments" },
  describe: { type: 'boolean', description: "Give the action's schema in place of calling it" },
} satisfies Record<string, Schema>;

const INPUT: Schema = { type: 'object', properties: { ...FRAME, ...CONTROLS }, required: ['action'] };

type Input = Controls & { action: string; arguments?: object; describe?: boolean };

export const grouped: Toolset = {
  list(visit) {
    return [
      ...ownTools(visit).map((tool) => listingOf(tool, visit)),
      ...visibleGroups(visit).map((group) => JSON.stringify(groupListing(group, visit))),
    ];
  },

  async call(name, given, visit) {
    const { registry, settings } = visit;
    const index = registry.catalog.tags.findIndex((tag) => toolNameOf(tag, visit) === name);
    if (index < 0) {
      if (registry.find(name) instanceof Handwritten) return direct.call(name, given, visit);
      const groups = visibleGroups(visit).map((group) => ({ name: toolNameOf(group, visit) }));
      throw new InvalidParams(unknownName('tool', name, [...ownTools(visit), ...groups]));
    }
    const {
      action,
      arguments: args = {},
      describe,
      ...controls
    } = ownArguments<Input>(name, INPUT, nested(given), visit);
    const tool = registry.find(action);
    if (!(tool instanceof Tool && tool.card.tags.includes(index))) {
      const group = visibleGroups(visit).find((each) => toolNameOf(each, visit) === name);
      throw new ToolError(unknownName('action', action, group?.tools ?? []));
    }
    if (!describe) return execute({ tool, args, controls }, visit);
    const { example, ...described } = describeTool(findVisible(action, visit), visit);
    return shapeValue(
      { ...described, example: { action, arguments: example.arguments } },
      { maxBytes: settings.max_result_bytes },
    );
  },
};

function ownTools(visit: Visit): Handwritten[] {
  return visibleTools(visit).filter((tool) => tool instanceof Handwritten);
}

/** Render cannot see the user's own tools, so a tag makes way here for one of the same name. */
function toolNameOf({ tool }: Tag, { registry }: Visit): string {
  return registry.find(tool) instanceof Handwritten ? `${tool.slice(0, 56)}_actions` : tool;
}

/** Models often put the arguments beside `action`, and mean nothing else by it. */
function nested(given: Record<string, unknown>): Record<string, unknown> {
  const inner = given.arguments ?? {};
  if (!isRecord(inner)) return given;
  const entries = Object.entries(given);
  const isFrame = ([key]: [string, unknown]): boolean => Object.hasOwn(INPUT.properties ?? {}, key);
  return {
    ...Object.fromEntries(entries.filter(isFrame)),
    arguments: { ...Object.fromEntries(entries.filter((each) => !isFrame(each))), ...inner },
  };
}

function groupListing(group: Group, visit: Visit): Listing {
  const { name, description, tools } = group;
  const { settings } = visit;
  const readOnly = tools.every(({ card }) => card.readOnly);
  const { confirm, ...unconfirmed } = listedControls(settings);
  const controls = readOnly || settings.writes !== 'confirm' ? unconfirmed : listedControls(settings);
  const action: Schema = { ...FRAME.action, enum: tools.map((each) => each.name) };
  return {
    name: toolNameOf(group, visit),
    title: name,
    description: actionsText(description ?? `Operations on ${name.slice(0, 200)}.`, tools),
    inputSchema: { type: 'object', properties: { ...FRAME, action, ...controls }, required: ['action'] },
    annotations: annotationsOver(readOnly),
  };
}

/** As much of each action as fits for all of them. The enum has their names in any case. */
function actionsText(lead: string, tools: Tool[]): string {
  const signature = ({ name, listing: { inputSchema } }: Tool, optional: boolean): string => {
    const { properties = {}, required = [] } = inputSchema;
    const others = Object.keys(properties).filter((key) => !required.includes(key));
    return `${name}(${[...required, ...(optional ? others.map((key) => `${key}?`) : others.length > 0 ? ['…'] : [])].join(', ')})`;
  };
  const styles = [
    (tool: Tool): string => `${signature(tool, true)}: ${tool.card.summary}`,
    (tool: Tool): string => `${signature(tool, false)}: ${tool.card.summary}`,
    (tool: Tool): string => signature(tool, false),
  ];
  for (const style of styles) {
    let text = lead;
    // Stops early, so that a large group's listings are not all parsed.
    for (const tool of tools) if (text.length <= MAX_DESCRIPTION) text += `\n${style(tool)}`;
    if (text.length <= MAX_DESCRIPTION) return text;
  }
  return `${lead}\nCall with describe to see an action's arguments.`;
}
