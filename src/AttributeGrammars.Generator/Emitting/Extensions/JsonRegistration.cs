using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Functions;
using AttributeGrammars.Generator.Reading.Caching;

namespace AttributeGrammars.Generator.Emitting.Extensions;

/// <summary>
/// Tells the JSON forms of a host about the productions of its extensions. Each project that references one does so when it is
/// loaded, since a text may name a production before any code of that extension has run.
/// </summary>
internal static class JsonRegistration
{
    public static bool IsNeeded(Grammar grammar) => grammar.Types.Exists(type => type is { IsImported: true, Options.Json: true });

    public static GeneratedFile Emit(Grammar grammar)
    {
        var hierarchy = new Hierarchy(grammar);
        var hasForms = KnownGrammars.DefectOf(grammar, default) is null;
        var pairs =
            from production in hasForms ? hierarchy.Productions : []
            where production.IsImported ? production.IsPublic : production.Json.PrivateTo is null
            from above in hierarchy.Lineage(production)
            where above.Published?.Contract != production.Published?.Contract
            select $"{Runtime.Services}JsonForm.Extend<{above.Id}, {production.Id}>();";
        var code = GeneratedFile.Begin();
        code.Line(Runtime.UsingDirective);
        code.Gap();
        using (code.Block("file static class __JsonForms"))
        {
            code.Line(ContractEmitter.MismatchField("", grammar.Imports));
            code.Gap();
            code.Line($"[{Runtime.CompilerServices}.ModuleInitializer]");
            code.Line($"internal static void Initialize() {{ if ({ContractEmitter.Mismatch} is null) Register(); }}");
            code.Gap();
            using var method = code.Block("private static void Register()");
            pairs.ToList().ForEach(code.Line);
        }

        return GeneratedFile.Named(grammar.Types[0].Id, "JsonForms", "", code.ToString());
    }
}
