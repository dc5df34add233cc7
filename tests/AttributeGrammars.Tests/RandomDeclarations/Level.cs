using AttributeGrammars.Tests.RandomGrammars;

namespace AttributeGrammars.Tests.RandomDeclarations;

internal enum Kind
{
    Number,
    Child,
    List,
}

/// <summary>A name that gives a value in a type.</summary>
/// <param name="Setter">Empty, <c>set</c> or <c>init</c>.</param>
internal sealed record Name(string Text, Kind Kind, string Setter = "", bool IsPublic = true, bool IsVirtual = false)
{
    public string Type => Kind switch { Kind.Number => "int", Kind.Child => "Leaf", _ => "IReadOnlyList<Leaf>" };

    /// <summary>An expression for its value, as text.</summary>
    /// <param name="ofLeaf">What to show of a child.</param>
    public string Shown(string ofLeaf) => Kind switch
    {
        Kind.Number => Text,
        Kind.Child => $"{Text}.{ofLeaf}",
        _ => $"string.Join('+', {Text}.Select(leaf => leaf.{ofLeaf}))",
    };

    public string Example(int n) => Kind switch { Kind.Number => $"{n}", Kind.Child => $"new Leaf({n})", _ => $"new Leaf[] {{ new({n}), new({n + 1}) }}" };

    /// <summary>Another value, made from the given one.</summary>
    public string Changed(string value) => Kind switch
    {
        Kind.Number => $"{value} + 100",
        Kind.Child => $"new Leaf({value}.N + 100)",
        _ => $"[.. Enumerable.Reverse({value})]",
    };
}

/// <summary>The members and the constructor of one random type: a production, or the nonterminal above it.</summary>
internal sealed class Level
{
    private readonly Dice dice;
    private readonly bool isRecord;
    private readonly bool isPrimary;
    private readonly Level? parent;
    private readonly List<string> members = [];
    private readonly List<string> statements = [];
    private readonly List<string> baseArguments = [];

    public Level(Dice dice, string type, bool isRecord, Level? parent)
    {
        (this.dice, Type, this.isRecord, this.parent, isPrimary) = (dice, type, isRecord, parent, dice.Chance(60));
        foreach (var inherited in parent?.Parameters ?? [])
        {
            PassOn(inherited);
        }

        for (var count = dice.Between(parent is null ? 1 : 0, 2); count > 0; count--)
        {
            AddParameter($"{type}{count}", dice.Pick(Kind.Number, Kind.Child, Kind.Child, Kind.List), stores: dice.Between(1, 2));
        }

        foreach (var inherited in parent?.Names.Where(name => name.IsVirtual && dice.Chance(50)).ToList() ?? [])
        {
            Override(inherited);
        }
    }

    public string Type { get; }

    public List<Name> Parameters { get; } = [];

    /// <summary>What its own code can read, its base's public members included.</summary>
    public IEnumerable<Name> Readable => Names.Concat(parent?.Names.Where(name => name.IsPublic) ?? []);

    private List<Name> Names { get; } = [];

    private bool IsBase => Type == "Base";

    /// <param name="rest">Further members.</param>
    public string Declaration(string rest)
    {
        var parameters = $"({string.Join(", ", Parameters.Select(parameter => $"{parameter.Type} {parameter.Text}"))})";
        var call = $"({string.Join(", ", baseArguments)})";
        var header = isPrimary ? $"{parameters}{(parent is null ? "" : $" : Base{call}")}" : parent is null ? "" : " : Base";
        var constructor = isPrimary ? "" : $"public {Type}{parameters}{(parent is null ? "" : $" : base{call}")} {{ {string.Join(' ', statements)} }}";
        var chained = $"public {Type}(string _) : this({string.Join(", ", Parameters.Select((parameter, i) => parameter.Example(i + 1)))}) {{ }}";
        string[] all = [constructor, chained, .. members, rest];
        return $"{(IsBase ? "abstract " : "")}partial {(isRecord ? "record" : "class")} {Type}{header}\n{{\n{string.Join('\n', all)}\n}}";
    }

    private string Spelled(string stem) => isRecord && isPrimary ? stem : char.ToLowerInvariant(stem[0]) + stem[1..];

    /// <summary>Gives the base a parameter of the same name or of another, perhaps changed, or a value of its own making.</summary>
    private void PassOn(Name inherited)
    {
        var way = dice.Between(0, 9);
        var stem = char.ToUpperInvariant(inherited.Text[0]) + inherited.Text[1..];
        var isRenamed = way < 4 || (isRecord && isPrimary && !parent!.Names.Exists(name => name is { IsPublic: true } && name.Text == stem));
        if (way == 9)
        {
            baseArguments.Add(inherited.Example(50));
            return;
        }

        var parameter = AddParameter(isRenamed ? $"{stem}Again" : stem, inherited.Kind, stores: isRenamed && dice.Chance(30) ? 1 : 0, isNew: isRenamed);
        baseArguments.Add(way == 8 ? parameter.Changed(parameter.Text) : parameter.Text);
    }

    private Name AddParameter(string stem, Kind kind, int stores, bool isNew = true)
    {
        var parameter = new Name(Spelled(stem), kind, isRecord ? "init" : "", IsPublic: isRecord);
        Parameters.Add(parameter);
        var isPositional = isRecord && isPrimary;
        var isItself = isPrimary && (isPositional ? isNew && (stores == 0 || dice.Chance(70)) : dice.Chance(50));
        if (isItself)
        {
            Names.Add(parameter);
        }

        for (var i = isItself && stores > 0 ? 1 : 0; i < stores; i++)
        {
            Store(parameter, i == 0 && (isPositional || dice.Chance(75)) ? stem : $"{stem}In{i}");
        }

        return parameter;
    }

    private void Store(Name parameter, string name)
    {
        var (type, isNumber) = (parameter.Type, parameter.Kind == Kind.Number);
        var value = dice.Chance(15) ? parameter.Changed(parameter.Text) : parameter.Kind == Kind.List && dice.Chance(30) ? $"[.. {parameter.Text}]" : parameter.Text;
        var (initializer, setter) = (isPrimary ? $" = {value};" : "", dice.Pick("set", "init"));
        var ending = isPrimary ? initializer : ";";
        var changing = isNumber || dice.Chance(30) ? parameter.Changed("value") : "value";
        var (member, stored, assigned) = dice.Between(0, 8) switch
        {
            0 or 1 => ($"public {type} {name} {{ get; }}{initializer}", new Name(name, parameter.Kind), name),
            2 => ($"public {type} {name} {{ get; {setter}; }}{initializer}", new(name, parameter.Kind, setter), name),
            3 => ($"public {type} {name}{ending}", new(name, parameter.Kind, "set"), name),
            4 => ($"readonly {type} _{name}{ending} public {type} {name} => _{name};", new(name, parameter.Kind), $"_{name}"),
            5 => ($"{type} _{name}{ending} public {type} {name} {{ get => _{name}; {setter} => _{name} = {changing}; }}", new(name, parameter.Kind, setter), name),
            6 => ($"public {type} {name} {{ get; {setter} => field = {changing}; }}{initializer}", new(name, parameter.Kind, setter), name),
            7 when IsBase => ($"public virtual {type} {name} {{ get; }}{initializer}", new(name, parameter.Kind, IsVirtual: true), name),
            8 when IsBase => ($"readonly {type} _{name}{ending} public virtual {type} {name} => _{name};", new(name, parameter.Kind, IsVirtual: true), $"_{name}"),
            _ when name == parameter.Text => ($"public {type} {name} {{ get; }}{initializer}", new(name, parameter.Kind), name),
            _ => ($"readonly {type} {name}{ending}", new(name, parameter.Kind, IsPublic: false), name),
        };
        members.Add(member);
        Names.Add(stored);
        statements.Add(dice.Between(0, 9) switch
        {
            0 => $"{parameter.Text} = {parameter.Changed(parameter.Text)}; {assigned} = {value};",
            1 => $"{assigned} = {parameter.Example(70)}; if (Script.Always) {assigned} = {value};",
            2 when isNumber => $"{assigned} = {value}; {assigned} += 1000;",
            _ => $"{assigned} = {value};",
        });
    }

    private void Override(Name inherited)
    {
        var others = Readable.Where(name => name.Kind == inherited.Kind && !name.IsVirtual).Select(name => name.Text);
        var value = dice.Pick([$"base.{inherited.Text}", .. others, .. inherited.Kind == Kind.Child ? [] : (string[])[inherited.Changed($"base.{inherited.Text}")]]);
        members.Add($"public override {inherited.Type} {inherited.Text} => {value};");
    }
}
