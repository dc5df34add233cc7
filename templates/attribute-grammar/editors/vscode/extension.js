const { LanguageClient, TransportKind } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
    const server = { command: "tiny", args: ["lsp"], transport: TransportKind.stdio };
    client = new LanguageClient("tiny", "Tiny", server, { documentSelector: [{ language: "tiny" }] });
    return client.start();
};

exports.deactivate = () => client?.stop();
