using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Syntax;

namespace AttributeGrammars.Core.Extensions.Format;

/// <summary>The lines of a contract for a type's children, terminals and attributes.</summary>
internal static class MemberFormat
{
    /// <summary>An imported type gets no code, so its members only need to say whether they have an access.</summary>
    private const string SomeAccess = "this";

    public static IEnumerable<Entry> Write(NodeType type)
    {
        var printed = PrintedParameters.Of(type).ConvertAll(each => each.Parameter.Name);
        return type.Members.Select(member => Write(member).Flag("kept", member.Access is not null || printed.Contains(member.Name)));
    }

    public static Member ReadMember(Entry member)
    {
        var shape = ReadShape(member.One("shape")) ?? throw new FormatException("A member has no shape.");
        return new(member.Text("name"), member.Choice<MemberKind>("kind"), shape, member.Has("kept") ? SomeAccess : null)
        {
            ParameterName = member.Find("parameter") ?? "",
            IsFilled = member.Has("filled"),
            Given = ReadShape(member.One("given")) ?? shape,
            Default = member.Find("default"),
            CanBeAbsent = member.Has("optional"),
            Token = member.One("token") is { } token ? SyntaxFormat.ReadToken(token) : null,
            Printer = member.Has("printed") ? new(Method: "", shape.Type, TakesNull: false) : null,
            Aliases = [.. member.All("alias").Select(ReadAlias)],
        };
    }

    public static Entry Write(AttributeDeclaration attribute) => new Entry("attribute")
        .With("name", attribute.Name).With("kind", attribute.Kind).With("type", attribute.Type).With("key", attribute.TypeKey)
        .With("item", attribute.ItemType).With("chain", attribute.Chain).With("timing", attribute.Timing)
        .Flag("public", attribute.Visibility == Visibility.Public).Flag("obsolete", attribute.IsObsolete)
        .Flag("publicType", attribute.HasPublicType).Flag("privateType", attribute.HasPrivateType).Flag("nodes", attribute.HoldsNodes)
        .Flag("copy", attribute.Copy).Flag("keep", attribute.Keep).Flag("forward", attribute.Forward)
        .Flag("contributes", attribute.Contributes)
        .Add(attribute.Parameters.Select(parameter => new Entry("parameter").With("name", parameter.Name).With("type", parameter.Type)))
        .Add(Write("computed", attribute.Computed))
        .Add(attribute.Form == TypeForm.Plain ? null : Write(new TypeFormPart(attribute.Form, Variance.None)));

    public static AttributeDeclaration ReadAttribute(Entry attribute) =>
        new(attribute.Text("name"), attribute.Choice<AttributeKind>("kind"), attribute.Text("type"))
        {
            TypeKey = attribute.Text("key"),
            ItemType = attribute.Find("item"),
            Chain = attribute.Find("chain"),
            Timing = attribute.Choice<Timing>("timing"),
            Visibility = attribute.Has("public") ? Visibility.Public : Visibility.None,
            IsObsolete = attribute.Has("obsolete"),
            HasPublicType = attribute.Has("publicType"),
            HasPrivateType = attribute.Has("privateType"),
            HoldsNodes = attribute.Has("nodes"),
            Copy = attribute.Has("copy"),
            Keep = attribute.Has("keep"),
            Forward = attribute.Has("forward"),
            Contributes = attribute.Has("contributes"),
            IsMethod = attribute.One("parameter") is not null,
            Parameters = [.. attribute.All("parameter").Select(parameter => new Parameter(parameter.Text("name"), parameter.Text("type")))],
            Computed = ReadShape(attribute.One("computed")),
            Form = attribute.One("form") is { } form ? ReadForm(form).Form : TypeForm.Plain,
        };

    private static Entry Write(Member member) => new Entry("member")
        .With("name", member.Name).With("kind", member.Kind).With("parameter", member.IsParameter ? member.ParameterName : null)
        .With("default", member.Default)
        .Flag("filled", member.IsFilled).Flag("optional", member.CanBeAbsent).Flag("printed", member.Printer is not null)
        .Add(Write("shape", member.Shape), Write("given", member.Given == member.Shape ? null : member.Given))
        .Add(member.Token is { } token ? SyntaxFormat.Write(token) : null)
        .Add(member.Aliases.Select(Write));

    private static Entry? Write(string tag, Shape? shape) => shape is null ? null : new Entry(tag)
        .With("type", shape.Type).With("holder", shape.Holder).With("item", shape.IsList ? shape.ItemType : null).With("node", shape.Node);

    private static Shape? ReadShape(Entry? shape) => shape is null ? null : new(shape.Text("type"))
    {
        Holder = shape.Choice<Holder>("holder"),
        ItemType = shape.Find("item") ?? shape.Text("type"),
        Node = shape.Find("node"),
    };

    private static Entry Write(Alias alias) =>
        new Entry("alias").With("in", alias.Type).With("name", alias.Name).Flag("asGiven", alias.IsAsGiven).Add(Write(alias.Outside));

    private static Entry? Write(OutsideView? view) => view is null ? null : new Entry("outside")
        .With("access", view.InheritedAccess).Flag("public", view.IsPublic).Flag("changed", view.IsChanged)
        .With("field", view.Field?.Name).With("of", view.Field?.Owner).Flag("stable", view.Field?.IsStable == true);

    private static Alias ReadAlias(Entry alias) => new(alias.Text("in"), alias.Text("name"), SomeAccess)
    {
        IsAsGiven = alias.Has("asGiven"),
        Outside = alias.One("outside") is not { } view ? null : new(view.Find("access"))
        {
            IsPublic = view.Has("public"),
            IsChanged = view.Has("changed"),
            Field = view.Find("field") is { } field ? new(view.Text("of"), field, view.Has("stable")) : null,
        },
    };

    private static Entry Write(TypeFormPart part) => new Entry("form")
        .With("null", part.Form.Nullness).With("variance", part.Variance).With("name", part.Name.Length > 0 ? part.Name : null)
        .Add(part.Form.Parts.Select(Write));

    private static TypeFormPart ReadForm(Entry part) => new(
        new(part.Choice<Nullness>("null"), [.. part.All("form").Select(ReadForm)]),
        part.Choice<Variance>("variance"),
        part.Find("name") ?? "");
}
