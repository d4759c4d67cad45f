"""Prints the config's JSON Schema, which it makes from the generator's table of keys.

After a change to generator/config_keys.cpp, and a run of tests/python/run.sh:

    build/python/venv/bin/python tests/docs/config_schema.py > docs/schemas/config.schema.json
"""

import json

import yaml

from tauplus import _core

WHOLE_FAMILY = ("name", "format", "splits", "evolve", "base.files", "base.modes")
PER_RESOURCE = ("capacity", "requests")


def reference(path):
    return {"$ref": f"#/definitions/{path}"}


def section(properties):
    return {"type": ["object", "null"], "additionalProperties": False, "properties": properties}


def value_forms(kind, least, most, choices):
    number = {
        "type": "integer" if kind.startswith("integer") else "number",
        "minimum": int(least) if least.is_integer() else least,
        "maximum": int(most) if most.is_integer() else most,
    }
    text = {"type": "string", "minLength": 1}
    if kind.endswith("_range"):
        pair = {"type": "array", "items": number, "minItems": 2, "maxItems": 2}
        return [section({"min": number, "max": number}), pair, number]
    return {
        "integer": [number],
        "number": [number],
        "integers": [{"type": "array", "items": number}, number],
        "numbers": [{"type": "array", "items": number, "minItems": 1}, number],
        "boolean": [{"type": "boolean"}],
        "choice": [{"enum": choices.split("|")}],
        "text": [text],
        "texts": [text, {"type": "array", "items": text, "minItems": 1}],
    }[kind]


def key_definitions():
    """A schema for each key, and for each end of a range, by its dotted path."""
    definitions = {}
    for path, kind, default, least, most, description, choices in _core.config_keys():
        forms = value_forms(kind, least, most, choices)
        if kind.endswith("_range"):
            definitions |= {f"{path}.{end}": forms[-1] for end in ("min", "max")}
        words = {"enum": ["auto", None] if default == "auto" else [None]}
        definitions[path] = {"description": description, "anyOf": [*forms, words]}
        if default:
            definitions[path]["default"] = yaml.safe_load(default)
    return definitions


def members(paths, parent):
    """What may stand in a section: a key at any depth, since the dotted form works everywhere."""
    prefix = f"{parent}." if parent else ""
    return {p.removeprefix(prefix): reference(p) for p in sorted(paths) if p.startswith(prefix)}


def levels(schema):
    return {"type": ["array", "null"], "items": schema, "minItems": 1}


def config_schema():
    definitions = key_definitions()
    sections = {path.rpartition(".")[0] for path in definitions} - {""} - definitions.keys()
    sections |= {path.rsplit(".", up)[0] for path in sections for up in (1, 2)}
    paths = definitions.keys() | sections | {f"{name}.resources" for name in PER_RESOURCE}
    for path in sections:
        definitions[path] = section(members(paths, path))
    for name in PER_RESOURCE:
        definitions[f"{name}.resources"] = {
            "description": "A section of its own for a resource, by its name",
            "type": ["object", "null"],
            "additionalProperties": section(members(paths - {f"{name}.resources"}, name)),
        }
    # The keys under a resource's name cannot be listed, so their dotted forms go unchecked.
    named = {rf"^({'|'.join(PER_RESOURCE)})\.resources\.": {}}
    fixed = {path for path in paths if path in WHOLE_FAMILY or path.split(".")[0] in WHOLE_FAMILY}
    factors = {path: levels(reference(path)) for path in sorted(paths - fixed)}
    for path in sections - fixed:
        factors[path]["type"].append("object")
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "tauplus family config",
        "description": "What tauplus generate makes. null restores a default.",
        "type": "object",
        "additionalProperties": False,
        "patternProperties": named | {r"^factors\.": levels({})},
        "properties": members(paths, "") | {"factors": reference("factors")},
        "definitions": dict(sorted(definitions.items()))
        | {
            "factors": section(factors)
            | {"description": "Lists of values, used in every combination"}
            | {"patternProperties": named}
        },
    }


def schema_text(value, depth=0):
    """JSON with a line for each key, which keeps the file short and its changes readable."""
    if not isinstance(value, dict) or depth > 3 or len(json.dumps(value)) < 90:
        return json.dumps(value)
    indent = "  " * depth
    lines = [f"{indent}  {json.dumps(k)}: {schema_text(v, depth + 1)}" for k, v in value.items()]
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


if __name__ == "__main__":
    print(schema_text(config_schema()))
