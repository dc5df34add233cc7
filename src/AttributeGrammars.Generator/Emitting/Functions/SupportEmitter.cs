using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;
using AttributeGrammars.Generator.Reading.Results;

namespace AttributeGrammars.Generator.Emitting.Functions;

/// <summary>Writes the members that follow from a type's declarations alone.</summary>
internal static class SupportEmitter
{
    /// <summary>Null if the type needs none.</summary>
    public static GeneratedFile? Emit(TypeDeclarations type)
    {
        if (!type.TakesParts || type is { Stubs.Count: 0, Accessors.Count: 0, Record: null })
        {
            return null;
        }

        var code = GeneratedFile.Begin();
        PartialType.Write(code, type.Model.Shell, "", () =>
        {
            WriteStubs(code, type);
            foreach (var accessor in type.Accessors)
            {
                var marker = accessor.IsObsolete ? Runtime.Obsolete + " " : "";
                var access = type.Model.IsSealed ? "private" : accessor.IsForOtherAssemblies ? "protected" : "private protected";
                code.Line($"{marker}{access} {accessor.Type} {accessor.Name} => {accessor.Expression};");
            }

            WriteCopyConstructor(code, type);
            WritePrintMembers(code, type);
        });
        return GeneratedFile.Named(type.Model.Id, "Members", "", code.ToString()).With(type.Usings);
    }

    private static void WriteStubs(CodeWriter code, TypeDeclarations type)
    {
        var body = $"=> throw new global::AttributeGrammars.EvaluationException({CSharpText.Literal(type.Model.Defect ?? "")});";
        foreach (var stub in type.Stubs)
        {
            var accessors = string.Join(" ", stub.Accessors.Select(accessor => $"{accessor} {body}"));
            code.Line(stub.Accessors.Count == 0 ? $"{stub.Header} {body}" : $"{stub.Header} {{ {accessors} }}");
        }
    }

    private static void WriteCopyConstructor(CodeWriter code, TypeDeclarations type)
    {
        if (type.Record is not { Copied: { } copied } record)
        {
            return;
        }

        code.Gap();
        code.Line("/// <summary>Makes an unevaluated copy of the node.</summary>");
        if (record.HasRequiredMembers)
        {
            code.Line("[global::System.Diagnostics.CodeAnalysis.SetsRequiredMembers]");
        }

        var access = type.Model.IsSealed ? "private" : "protected";
        var baseCall = record.HasBase ? " : base(original)" : "";
        using (code.Block($"{access} {CSharpText.Identifier(record.Name)}({type.Model.Id} original){baseCall}"))
        {
            foreach (var statement in record.MayHaveOtherFields ? CopyOfAll(type.Model) : CopyOfEach(type.Model, copied))
            {
                code.Line(statement);
            }
        }
    }

    private static List<string> CopyOfEach(NodeType type, IEnumerable<StoredField> copied)
    {
        var fields = new FieldCode();
        var locations = type.Syntax?.Filled.Select(location => NodeCode.LocationField(location.Name)) ?? [];
        var copies = copied.Select(field => fields.Copy(field, "original", "this")).ToList();
        return [.. copies, .. locations.Select(name => $"this.{name} = original.{name};"), .. fields.Declarations];
    }

    private static List<string> CopyOfAll(NodeType type) =>
        [FieldCode.CopyAll(type.Id, "original", "this"), "global::AttributeGrammars.CompilerServices.TreeCopier.Unevaluated(this);"];

    private static void WritePrintMembers(CodeWriter code, TypeDeclarations type)
    {
        if (type.Record is not { Printed: { } printed } record)
        {
            return;
        }

        code.Gap();
        code.Line("/// <summary>Prints the members that are not attributes.</summary>");

        // By this the library knows that it may print just the start of such a record.
        code.Line("[global::System.Runtime.CompilerServices.CompilerGenerated]");
        var modifiers = record.HasBase ? "protected override" : type.Model.IsSealed ? "private" : "protected virtual";
        using (code.Block($"{modifiers} bool PrintMembers(global::System.Text.StringBuilder builder)"))
        {
            if (printed.Count == 0)
            {
                code.Line(record.HasBase ? "return base.PrintMembers(builder);" : "return false;");
                return;
            }

            code.Line("global::System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();");
            if (record.HasBase)
            {
                code.Line("builder.Append(base.PrintMembers(builder) ? \", \" : \"\");");
            }

            for (var i = 0; i < printed.Count; i++)
            {
                var (name, value, isObsolete) = printed[i];
                if (isObsolete)
                {
                    code.Line($"{Runtime.Obsolete} object? __{name}() => {value};");
                }

                var label = CSharpText.Literal($"{(i == 0 ? "" : ", ")}{name} = ");
                code.Line($"builder.Append({label}).Append({(isObsolete ? $"__{name}()" : value)});");
            }

            code.Line("return true;");
        }
    }
}
