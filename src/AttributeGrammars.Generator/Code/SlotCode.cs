using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Code;

/// <summary>How generated code speaks of a slot.</summary>
internal static class SlotCode
{
    extension(Slot slot)
    {
        /// <summary>The type of a variable that holds it.</summary>
        public string VariableType => slot.Kind == SlotKind.Bag ? $"{Runtime.Bag}<{slot.Type}>?" : slot.Type;

        /// <summary>What the library's dumps and traces know it by. This mirrors its <c>SlotKey</c>.</summary>
        public string Key =>
            slot is { IsHidden: true, HasRule: false } ? $"#{slot.Identifier}"
            : slot.Identifier == slot.Name ? slot.Name
            : $"{slot.Name}#{slot.Identifier}";
    }
}
