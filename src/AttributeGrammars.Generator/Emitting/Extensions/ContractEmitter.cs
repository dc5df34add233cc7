using AttributeGrammars.Core.Extensions;
using AttributeGrammars.Core.Extensions.Format;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Functions;

namespace AttributeGrammars.Generator.Emitting.Extensions;

/// <summary>Writes an assembly's contract, and the class by which it is compared with those of the others at run time.</summary>
internal sealed class ContractEmitter(string assembly, Grammar grammar, Promises promises)
{
    public const string Mismatch = "__Mismatch";
    public const string Check = Runtime.Services + "Contracts.Check";

    private const string Namespace = "AttributeGrammars.CompilerServices";

    private readonly (ContractId Id, string Text) contract = ContractFormat.Write(assembly, grammar, promises);

    /// <summary>The field that says why the loaded assemblies don't have these contracts. It is null if they do.</summary>
    public static string MismatchField(string assembly, IEnumerable<ContractId> imports)
    {
        var tests = imports.Select(needed => $"{Runtime.Services}Contracts.Mismatch({CSharpText.Literal(assembly)}, "
            + $"{CSharpText.Literal(needed.Assembly)}, {CSharpText.Literal(needed.Fingerprint)}, "
            + $"static () => {FullName(needed)}.Fingerprint())");
        return $"internal static readonly string? {Mismatch} = {string.Join("\n        ?? ", tests.DefaultIfEmpty("null"))};";
    }

    public IEnumerable<GeneratedFile> Files()
    {
        var code = GeneratedFile.Begin();
        code.Line(Runtime.UsingDirective);
        code.Gap();
        code.Line(FormattableString.Invariant($"[assembly: {Runtime.Services}Contract({ContractFormat.Version}, @\""));
        code.Verbatim($"{contract.Text.Replace("\"", "\"\"")}\")]");
        code.Gap();
        code.Line($"namespace {Namespace};");
        code.Gap();
        code.Line(Runtime.HiddenFromEditor);
        using (code.Block($"public static class {NameOf(contract.Id)}"))
        {
            code.Line(MismatchField(assembly, grammar.Imports));
            code.Line($"public static string Fingerprint() => {CSharpText.Literal(contract.Id.Fingerprint)};");
        }

        return [GeneratedFile.Named(contract.Id.Grammar, "Contract", "", code.ToString())];
    }

    /// <summary>No node of an extension can be made while its host is another than the one that it was compiled against.</summary>
    public void WriteCheck(CodeWriter code, Hierarchy hierarchy, NodeType type)
    {
        if (grammar.Imports.Any() && hierarchy.IsTopOfAssembly(type))
        {
            code.Gap();
            code.Line($"{Runtime.HiddenFromDebugger} private readonly {Runtime.Services}Unobserved<bool> __fitsHost = {CheckCall};");
        }
    }

    private string CheckCall => $"{Check}({FullName(contract.Id)}.{Mismatch})";

    /// <summary>It is the same in every version of the assembly.</summary>
    private static string NameOf(ContractId id) => $"__Contract_{default(Hash).Add(id.Assembly).Add(id.Grammar).Digits(12)}";

    private static string FullName(ContractId id) => $"global::{Namespace}.{NameOf(id)}";
}
