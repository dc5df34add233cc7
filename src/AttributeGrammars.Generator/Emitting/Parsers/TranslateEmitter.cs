using AttributeGrammars.Core;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Parsers;

/// <summary>Writes a start symbol's Translate, and the struct that it returns.</summary>
internal sealed class TranslateEmitter(CodeWriter code, CheckedGrammar grammar, NodeType start)
{
    private readonly EvaluateSignature signature = new(grammar.Lowered, start);
    private readonly string resultType = $"{start.Id}.{StartSymbolEmitter.ResultType}";

    /// <summary>The attributes that code outside the start symbol can read.</summary>
    private readonly List<Declared> results =
    [
        .. grammar.Lowered.Hierarchy.AttributesOf(start).Where(declared =>
            declared is { IsInherited: false, Attribute: { Keep: true, IsMethod: false, Visibility: not Visibility.None } }),
    ];

    /// <param name="converters">Null if there is no parser.</param>
    public void Write(Converters? converters)
    {
        WriteResultType();
        var translation = converters is null ? null : grammar.Translations.FirstOrDefault(plan => plan.Parser.Start.Id == start.Id);
        var text = signature.Scope.Fresh("text");
        var parameters = signature.Parameters.Select(parameter => $"{parameter.Type} {parameter.Name}").Prepend($"string {text}");
        var manner = translation?.Table is null ? "" : ", without building a tree";
        code.Gap();
        code.Line($"/// <summary>Reads a text and computes the attributes of its root{manner}.</summary>");
        code.Line("/// <exception cref=\"global::AttributeGrammars.SyntaxException\">The text has syntax errors.</exception>");
        using (code.Block($"{signature.Access} static {resultType} Translate({string.Join(", ", parameters)})"))
        {
            if (translation is null)
            {
                var reason = CSharpText.Literal(grammar.Defect ?? "The grammar has no parser.");
                code.Line($"throw new global::AttributeGrammars.EvaluationException({reason});");
            }
            else if (translation.Table is null)
            {
                WriteByTree(text, translation.Obstacle!);
            }
            else
            {
                WriteWhileParsing(text);
            }
        }

        if (translation?.Table is not null)
        {
            var outside = grammar.Lowered.Inputs[start.Id].Concat(results.Select(grammar.Lowered.Slots.Of));
            code.Gap();
            new TranslatorEmitter(code, grammar.Lowered, translation, converters!, [.. outside.Distinct()]).Write();
        }
    }

    private static string NameOf(Declared declared) => CSharpText.Identifier(declared.Attribute.Name);

    private void WriteResultType()
    {
        var parameters = results.Select(result => $"{result.Attribute.Type} {NameOf(result)}").DefaultIfEmpty("bool none = false");
        code.Gap();
        code.Line("/// <summary>The synthesized attributes of a text's root.</summary>");
        using var type = code.Block($"public readonly struct {StartSymbolEmitter.ResultType}");
        using (code.Block($"internal {StartSymbolEmitter.ResultType}({string.Join(", ", parameters)})"))
        {
            results.ForEach(result => code.Line($"this.{NameOf(result)} = {NameOf(result)};"));
        }

        foreach (var result in results)
        {
            var access = result.Attribute is { Visibility: Visibility.Public, HasPublicType: true } ? "public" : "internal";
            code.Gap();
            code.Line($"/// <inheritdoc cref=\"{result.Owner.Id}.{NameOf(result)}\"/>");
            code.Line($"{access} {result.Attribute.Type} {NameOf(result)} {{ get; }}");
        }
    }

    private void WriteByTree(string text, string obstacle)
    {
        var tree = signature.Scope.Fresh("tree");
        code.Comment($"This needs a tree, because {obstacle}.");
        code.Line($"var {tree} = Parse({text});");
        if (grammar.Lowered.Hierarchy.Attribute(start, "Evaluate") is null)
        {
            code.Line($"{tree}.Evaluate({string.Join(", ", signature.Parameters.Select(parameter => parameter.Name))});");
        }

        var values = $"new {resultType}({string.Join(", ", results.Select(result => $"{tree}.{NameOf(result)}"))})";
        if (results.Exists(result => result.Attribute.IsObsolete))
        {
            code.Line($"{Runtime.Obsolete} {resultType} __Read() => {values};");
            values = "__Read()";
        }

        code.Line($"return {values};");
    }

    private void WriteWhileParsing(string text)
    {
        var names = signature.Scope;
        var (parser, values, exception) = (names.Fresh("parser"), names.Fresh("values"), names.Fresh("exception"));
        var inherited = grammar.Lowered.Inputs[start.Id]
            .Select(slot => $" {StackValues.Field(slot)} = {signature.ParameterFor(slot)!.Name},");
        var synthesized = results.Select(result => $"{values}.{StackValues.Field(grammar.Lowered.Slots.Of(result))}");
        code.Line($"var {parser} = new __Translator({text});");
        code.Line($"var {values} = new __Translator.__Values {{{string.Concat(inherited)} }};");
        using (code.Block("try"))
        {
            code.Line($"if ({parser}.Run(ref {values})) return new {resultType}({string.Join(", ", synthesized)});");
        }

        using (code.Block($"catch (global::System.Exception {exception}) when ({parser}.IsDueToErrors({exception}))"))
        {
            code.Comment("On a tree, the rule that threw would never have run.");
        }

        code.Gap();
        code.Line($"throw new global::AttributeGrammars.SyntaxException({parser}.Errors);");
    }
}
