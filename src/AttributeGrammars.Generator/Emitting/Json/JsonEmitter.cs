using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Functions;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Json;

/// <summary>For <c>Json = true</c>: writes the part of a type that describes its JSON to the library's converter.</summary>
internal sealed class JsonEmitter(LoweredGrammar grammar, NodeType type)
{
    private const string Form = Runtime.Services + "JsonForm";
    private const string JsonNode = Runtime.Services + "IJsonNode";
    private const string Validation = "global::Microsoft.AspNetCore.Mvc.ModelBinding.Validation";
    private const string Filter = "__ValidationFilter";

    private readonly Hierarchy hierarchy = grammar.Hierarchy;
    private readonly List<(JsonMember Member, int Number)> members = [.. type.Json.Members.Select((member, number) => (member, number))];

    private bool HasFilter => grammar.Options.SeesModelValidation && hierarchy.IsTop(type);

    /// <summary>What <c>$type</c> says: the type's own name, unless another with the same topmost base has it too.</summary>
    private string JsonName =>
        hierarchy.ProductionsOf(hierarchy.RootOf(type)).Any(other => other.Name == type.Name && other.Id != type.Id)
            ? type.FullName
            : type.Name;

    public string Emit()
    {
        var code = GeneratedFile.Begin();
        code.Line(Runtime.UsingDirective);
        code.Gap();
        var attributes = $"[{Runtime.Services}JsonNode<{type.Id}>{(HasFilter ? $", {Filter}" : "")}]";
        PartialType.Write(code, type.Shell, JsonNode, () => WriteMembers(code), attributes);
        return code.ToString();
    }

    private static string Access(JsonMember property) => CSharpText.Identifier(property.Name);

    private void WriteMembers(CodeWriter code)
    {
        var name = CSharpText.Literal(JsonName);
        var start = type.IsProduction
            ? $"Production<{type.Id}>({name}, __FromJson, static node => node.__ToJson())"
            : $"Nonterminal<{type.Id}>({name})";
        var derived = hierarchy.ProductionsOf(type).Where(other => other.Id != type.Id).Select(other => $".Or<{other.Id}>()");
        List<string> calls = [$"{Form}.{start}", .. type.Json.Members.Select(Listing), .. derived];
        code.Line($"static {Form} {JsonNode}.CreateForm() =>");
        for (var i = 0; i < calls.Count; i++)
        {
            code.Line($"    {calls[i]}{(i == calls.Count - 1 ? ";" : "")}");
        }

        if (type.IsProduction)
        {
            WriteConversions(code);
        }

        if (HasFilter)
        {
            WriteFilter(code);
        }
    }

    private void WriteConversions(CodeWriter code)
    {
        var byRole = members.ToLookup(each => each.Member.Role);
        var arguments = byRole[JsonRole.Parameter].Select(each => Argument(each.Member, each.Number));
        List<string> initializers =
        [
            .. byRole[JsonRole.RequiredProperty].Select(each => $"{Access(each.Member)} = {Read(each.Member, each.Number)}"),
            .. byRole.Contains(JsonRole.OptionalProperty) ? ["__Optional = __values"] : Array.Empty<string>(),
        ];
        var initializer = initializers.Count == 0 ? "" : $" {{ {string.Join(", ", initializers)} }}";
        code.Gap();
        code.Line($"private object?[] __ToJson() => [{string.Join(", ", type.Json.Members.Select(member => member.Value))}];");
        code.Line($"private static {type.Id} __FromJson({Runtime.Services}JsonValues __values) =>");
        code.Line($"    new({string.Join(", ", arguments)}){initializer};");
        if (byRole.Contains(JsonRole.OptionalProperty))
        {
            WriteOptionalProperties(code, byRole[JsonRole.OptionalProperty]);
        }
    }

    /// <summary>Only an <c>init</c> accessor may set another under a condition.</summary>
    private void WriteOptionalProperties(CodeWriter code, IEnumerable<(JsonMember Member, int Number)> properties)
    {
        code.Gap();
        using var property = code.Block($"private {Runtime.Services}JsonValues __Optional");
        using var accessor = code.Block("init");
        code.Line("var __values = value;");
        foreach (var (member, number) in properties)
        {
            code.Line(FormattableString.Invariant($"if (__values.Has({number})) this.{Access(member)} = {Read(member, number)};"));
        }
    }

    private void WriteFilter(CodeWriter code)
    {
        code.Gap();
        code.Line("// Model validation reads every property, but a tree that has just been read has no attribute values.");
        using var filter = code.Block($"private sealed class {Filter} : global::System.Attribute, {Validation}.IPropertyValidationFilter");
        code.Line($"public bool ShouldValidateEntry({Validation}.ValidationEntry entry, {Validation}.ValidationEntry parent) =>");
        code.Line($"    {Form}.Holds<{type.Id}>(parent.Model, entry.Metadata.PropertyName);");
    }

    /// <summary>Whether the tree's converter reads it. Anything else, a list with nulls too, is the serializer's to convert.</summary>
    private bool HoldsNodes(JsonMember member)
    {
        var isListWithNulls = member.Shape.IsList && (member.CanBeNull || member.Shape.ItemType is [.., '?']);
        return hierarchy.Find(member.Shape.Node) is not null && !isListWithNulls;
    }

    private string Listing(JsonMember member)
    {
        var shape = member.Shape;
        var method = !HoldsNodes(member) ? $"Value<{shape.Type}>" : shape.IsList ? $"Nodes<{shape.Node}>" : $"Node<{shape.Node}>";
        var hasDefault = member.Default is not null || member.Role == JsonRole.OptionalProperty;
        string?[] absences = [member.CanBeNull ? "Null" : null, hasDefault ? "Default" : null];
        string[] arguments =
        [
            CSharpText.Literal(member.Name),
            string.Join(" | ", absences.OfType<string>().Select(absence => $"{Runtime.Services}JsonAbsence.{absence}")),
            member.JsonName is { } name ? $"jsonName: {CSharpText.Literal(name)}" : "",
        ];
        return $".{method}({string.Join(", ", arguments.Where(argument => argument.Length > 0))})";
    }

    private string Argument(JsonMember parameter, int number) => parameter.Default is { } otherwise
        ? FormattableString.Invariant($"__values.Has({number}) ? {Read(parameter, number)} : {otherwise}")
        : Read(parameter, number);

    /// <summary>With exactly the member's type, so that it can't mean another constructor.</summary>
    private string Read(JsonMember member, int number) => HoldsNodes(member) && member.Shape.IsList
        ? FormattableString.Invariant($"({member.Shape.Type})[.. __values.Items<{member.Shape.Node}>({number})]")
        : FormattableString.Invariant($"__values.Get<{member.Shape.Type}>({number})");
}
