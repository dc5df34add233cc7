using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Inspection;

namespace AttributeGrammars.Generator.Emitting.Visits;

/// <summary>Writes the fields and getters of the attributes that a type declares.</summary>
internal static class AttributeMembers
{
    public static void Write(CodeWriter code, Layout layout, NodeType type)
    {
        // The runtime doesn't reorder a record's wrapped fields to save padding.
        foreach (var attribute in type.Attributes.OrderByDescending(attribute => type.IsRecord ? Alignment(attribute.Type) : 0))
        {
            var declared = new Declared(type, attribute);
            var property = $"{attribute.Modifiers} {attribute.Type} {CSharpText.Identifier(attribute.Name)}";
            var name = CSharpText.Literal(attribute.Name);
            if (!layout.Storage.HasField(declared))
            {
                code.Line($"{property} => throw {Runtime.Failures}.NotKept(this, {name});");
                continue;
            }

            var access = !attribute.HasPrivateType ? "internal" : type.IsSealed ? "private" : "private protected";
            code.Line(NodeFields.Declaration(type, access, attribute.Type, layout.FieldName(declared)));
            var flag = layout.FlagOf(declared);
            if (flag is null)
            {
                code.Line(NodeFields.Declaration(type, "internal", "long", layout.StampName(declared)));
            }

            var has = flag is null
                ? Layout.OnState("HasSince", type, NodeFields.ValueIn(type, layout.StampName(declared)))
                : Layout.OnState("Has", type, FormattableString.Invariant($"{flag}"));
            var lacks = layout.HasUnseenReads ? $"!({Layout.OnState("Refresh", type)} && {has})" : $"!{has}";
            var value = layout.Trace is null ? layout.Field(declared) : TraceCode.Read("this", layout.Grammar.Slots.Of(declared), attribute.Type, layout.Field(declared));
            code.Line($"{property} {{ get {{ if ({lacks}) {Layout.Walk}.Demand(this, {name}); return {value}; }} }}");
        }
    }

    private static int Alignment(string type) => type.TrimEnd('?') switch
    {
        "bool" or "byte" or "sbyte" => 1,
        "char" or "short" or "ushort" => 2,
        "int" or "uint" or "float" => 4,
        _ => 8,
    };
}
