using System.Text.Json.Serialization;

namespace AttributeGrammars.Editors;

/// <summary>Both count from 0, and the character in UTF-16 code units.</summary>
internal sealed record Position(int Line, int Character);

internal sealed record Range(Position Start, Position End);

internal sealed record Location(string Uri, Range Range);

/// <param name="Uri">Its name.</param>
/// <param name="Version">Null for the text on the disk.</param>
internal sealed record TextDocumentIdentifier(
    string Uri, [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] int? Version = null);
