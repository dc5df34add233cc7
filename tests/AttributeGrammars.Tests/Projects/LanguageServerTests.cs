using System.Diagnostics;
using System.Text.Json;
using AttributeGrammars.Tests.Editor;
using StreamJsonRpc;

namespace AttributeGrammars.Tests.Projects;

/// <summary>Needs <c>dotnet tool install --global csharp-ls --version 0.28.0</c>.</summary>
[Collection(Workshop.Name)]
[Trait("Category", Workshop.Name)]
public class LanguageServerTests(Workshop workshop)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    [Needs("csharp-ls")]
    public async Task An_editor_shows_findings_while_the_user_types()
    {
        var (block, jump) = ($"using AttributeGrammars;\n{LiveDiagnosticTests.Circular[0]}", $"using AttributeGrammars;\n{LiveDiagnosticTests.Circular[1]}");
        workshop.WriteProject("edited/Edited.csproj", "<TargetFramework>net10.0</TargetFramework>", workshop.PackageReference);
        workshop.Write("edited/Block.cs", block);
        workshop.Write("edited/Jump.cs", jump);
        workshop.Write("edited/Quiet.cs", "using AttributeGrammars;\n[Nonterminal] abstract partial class Shown;\n#pragma warning disable ATG0012\n[Nonterminal] abstract partial class Silenced;");
        workshop.Write("edited/.editorconfig", "root = true\n[Quiet.cs]\ndotnet_diagnostic.ATG0012.severity = error\n");
        workshop.Succeed("edited", "restore");

        var start = workshop.Command(NeedsAttribute.Find("csharp-ls")!, "edited");
        start.RedirectStandardInput = true;
        using var server = Process.Start(start)!;
        try
        {
            server.BeginErrorReadLine();
            using var rpc = new JsonRpc(new HeaderDelimitedMessageHandler(server.StandardInput.BaseStream, server.StandardOutput.BaseStream, new SystemTextJsonFormatter()), new Client());
            rpc.StartListening();
            var capabilities = new { workspace = new { configuration = true }, textDocument = new { diagnostic = new { }, codeAction = new { codeActionLiteralSupport = new { codeActionKind = new { valueSet = new[] { "quickfix" } } } } } };
            await rpc.InvokeWithParameterObjectAsync<JsonElement>("initialize", new { processId = Environment.ProcessId, rootUri = UriOf(""), capabilities }).WaitAsync(Patience);
            await rpc.NotifyWithParameterObjectAsync("initialized", new { });
            await rpc.NotifyWithParameterObjectAsync("textDocument/didOpen", new { textDocument = new { uri = UriOf("Jump.cs"), languageId = "csharp", version = 1, text = jump } });

            Assert.Equal(["error ATG0001"], await ProblemsAsync(rpc, "Block.cs"));
            Assert.Equal(["error ATG0003"], await ProblemsAsync(rpc, "Jump.cs"));
            Assert.Equal(["error ATG0012"], await ProblemsAsync(rpc, "Quiet.cs"));

            // An unsaved edit in one file takes the squiggle out of the other.
            var mended = jump.Replace("Start + 1", "1", StringComparison.Ordinal);
            await rpc.NotifyWithParameterObjectAsync("textDocument/didChange", new { textDocument = new { uri = UriOf("Jump.cs"), version = 2 }, contentChanges = new[] { new { text = mended } } });
            Assert.Empty(await ProblemsAsync(rpc, "Block.cs"));
        }
        finally
        {
            server.Kill(entireProcessTree: true);
        }
    }

    private string UriOf(string file) => new Uri(workshop.PathOf(Path.Combine("edited", file))).AbsoluteUri;

    private async Task<List<string>> ProblemsAsync(JsonRpc rpc, string file)
    {
        var report = await rpc.InvokeWithParameterObjectAsync<JsonElement>("textDocument/diagnostic", new { textDocument = new { uri = UriOf(file) } }).WaitAsync(Patience);
        return
        [
            .. from item in report.GetProperty("items").EnumerateArray()
               let severity = item.GetProperty("severity").GetInt32()
               where severity <= 2
               select $"{(severity == 1 ? "error" : "warning")} {item.GetProperty("code")}",
        ];
    }

    /// <summary>The requests that the server makes of an editor.</summary>
    private sealed class Client
    {
        [JsonRpcMethod("workspace/configuration", UseSingleObjectParameterDeserialization = true)]
        public static object[] Configuration(JsonElement request) => [.. request.GetProperty("items").EnumerateArray().Select(_ => new { analyzersEnabled = true })];

        [JsonRpcMethod("client/registerCapability", UseSingleObjectParameterDeserialization = true)]
        public static object? Register(JsonElement _) => null;
    }
}
