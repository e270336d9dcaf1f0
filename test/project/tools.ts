import { headersIn, MAIN, svd, svdsIn } from "./firmware";
import type { Tree } from "./folder";

/** One firmware for the ZX32F411 as each tool lays it out, with both parts' SVDs at hand. */

export function keilTarget(name: string, device: string, define: string, sources: string[], extra = "") {
  const files = sources.map((source) => `<File><FilePath>${source}</FilePath>${extra}</File>`).join("");
  return `<Target><TargetName>${name}</TargetName>
  <TargetOption>
    <TargetCommonOption><Device>${device}</Device><IncludePath></IncludePath></TargetCommonOption>
    <TargetArmAds>
      <Cads><VariousControls><Define>${define}</Define><IncludePath>..\\Drivers\\INCLUDE; ..\\absent</IncludePath></VariousControls></Cads>
      <Aads><VariousControls><Define>ASSEMBLER_ONLY</Define></VariousControls></Aads>
    </TargetArmAds>
  </TargetOption>
  <Groups><Group>${files}</Group></Groups></Target>`;
}

export const keilProject = (...targets: string[]) =>
  `<?xml version="1.0" encoding="UTF-8"?>\r\n<Project><Targets>${targets.join("")}</Targets></Project>`;

export const COMMON: Tree = { "src/main.c": MAIN, ...headersIn("Drivers/Include"), ...svdsIn("svd") };

export const BY_HAND = {
  svd: ["svd/ZX32F411.svd"],
  include: ["Drivers/Include"],
  define: ["ZX32F411xE", "WITH_PARITY"],
};

export const TOOLS: Record<string, Tree> = {
  "a CubeMX Makefile": {
    Makefile: `C_SOURCES = \\\nsrc/main.c\nAS_DEFS = -DASSEMBLER_ONLY\nC_DEFS = \\\n-DZX32F411xE \\\n-DWITH_PARITY
C_INCLUDES = -IDrivers/Include\nCFLAGS += $(MCU) $(C_DEFS) $(C_INCLUDES)\n%.o: %.c\n\t$(CC) -c $(CFLAGS) $< -o $@\n`,
  },
  "CMake with compile_commands.json": {
    "CMakeLists.txt": "project(app C)\nadd_executable(app src/main.c)\n",
    "build/Debug/compile_commands.json": JSON.stringify([
      {
        directory: "C:\\Users\\me\\app\\build\\Debug",
        command:
          "C:\\gcc\\bin\\gcc.exe -DZX32F411xE -D WITH_PARITY -IC:\\Users\\me\\app\\Drivers\\Include -c C:\\Users\\me\\app\\src\\main.c",
        file: "C:\\Users\\me\\app\\src\\main.c",
      },
    ]),
  },
  "CMake alone": {
    "CMakeLists.txt":
      "project(app C)\nadd_executable(${PROJECT_NAME} src/main.c)\nadd_subdirectory(Drivers)\ntarget_link_libraries(app drivers)\n",
    "Drivers/CMakeLists.txt": `set(DEFINES ZX32F411xE WITH_PARITY $<$<CONFIG:Debug>:DEBUG>) # a comment (with brackets)
add_library(drivers INTERFACE)
target_compile_definitions(drivers INTERFACE \${DEFINES})
target_include_directories(drivers INTERFACE \${CMAKE_CURRENT_SOURCE_DIR}/Include)`,
  },
  Keil: {
    "MDK-ARM/app.uvprojx": keilProject(keilTarget("app", "ZX32F411RE", "ZX32F411xE,WITH_PARITY", ["..\\SRC\\main.c"])),
  },
  IAR: {
    "EWARM/app.ewp": `<project><configuration><name>Debug</name><settings><data>
      <option><name>CCDefines</name><state>ZX32F411xE</state><state>WITH_PARITY</state></option>
      <option><name>CCIncludePath2</name><state>$PROJ_DIR$\\..\\Drivers\\Include</state></option>
      </data></settings></configuration><group><file><name>$PROJ_DIR$\\..\\src\\main.c</name></file></group></project>`,
  },
  Eclipse: {
    ".cproject": `<?xml version="1.0"?><?fileVersion 4.0.0?><cproject><cconfiguration><configuration name="Debug"><toolChain>
      <tool superClass="tool.assembler"><option valueType="definedSymbols"><listOptionValue value="ASSEMBLER_ONLY"/></option></tool>
      <tool superClass="tool.c.compiler">
        <option valueType="definedSymbols"><listOptionValue value="ZX32F411xE"/><listOptionValue value="WITH_PARITY"/></option>
        <option valueType="includePath"><listOptionValue value="&quot;\${workspace_loc:/\${ProjName}/Drivers/Include}&quot;"/></option>
      </tool></toolChain></configuration></cconfiguration></cproject>`,
  },
  "compile_flags.txt": { "compile_flags.txt": "-DZX32F411xE\r\n-D\r\nWITH_PARITY\r\n-I Drivers/Include\r\n" },
  "c_cpp_properties.json": {
    ".vscode/c_cpp_properties.json": `{ // by hand
      "env": { "board": ["ZX32F411xE"] },
      "configurations": [{ "includePath": ["\${workspaceFolder}/Drivers/Include", "\${default}"], "defines": ["\${board}", "WITH_PARITY",] }],
    }`,
  },
};

export const PLATFORMIO = {
  project: {
    "src/main.c": MAIN,
    "platformio.ini": `[platformio]\ndefault_envs = release ; the one that is flashed
[common]\nflags =\n  -D WITH_PARITY\n
[env]\nplatform = zx32\nframework = cmsis
[env:old]\nboard = old
[base]\nboard = zx_board
[env:release]\nextends = base\nbuild_flags = \${common.flags}\n`,
  },
  home: {
    ".platformio/platforms/zx32/boards/zx_board.json": JSON.stringify({
      build: { mcu: "zx32f411ret6", extra_flags: "-DZX32F411xE" },
      debug: { svd_path: "chip.svd" },
    }),
    ".platformio/platforms/zx32/misc/svd/chip.svd": svd("ZX32F411"),
    ".platformio/packages/framework-cmsis-zx32f1/Include/zx32f4xx.h": "#error another family's package\n",
    ...headersIn(".platformio/packages/framework-cmsis-zx32f4/Include"),
  },
};
