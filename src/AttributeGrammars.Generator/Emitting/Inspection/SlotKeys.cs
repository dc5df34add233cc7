using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Inspection;

/// <summary>What the library's dumps and traces know a slot by. This mirrors its <c>SlotKey</c>.</summary>
internal static class SlotKeys
{
    /// <summary>A slot that lowering has made up has a phrase for a name, which is left out.</summary>
    public static string Key(this Slot slot) =>
        slot.Name.IndexOf(' ') >= 0 ? $"#{slot.Identifier}" : slot.Identifier == slot.Name ? slot.Name : $"{slot.Name}#{slot.Identifier}";

    public static string KeyLiteral(this Slot slot) => CSharpText.Literal(slot.Key());
}
