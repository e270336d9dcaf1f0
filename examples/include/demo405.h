/* The registers of demo405.svd, in the style of a CMSIS device header. */
#ifndef DEMO405_H
#define DEMO405_H

#include <stdint.h>

#define __IO volatile
#define __O volatile

#define SET_BIT(reg, bits) ((reg) |= (bits))
#define CLEAR_BIT(reg, bits) ((reg) &= ~(bits))
#define MODIFY_REG(reg, clear, set) ((reg) = ((reg) & ~(clear)) | (set))

/* Reset and clock control */

typedef struct {
  __IO uint32_t CR;       /* 0x00 Oscillator control */
  uint32_t RESERVED0;
  __IO uint32_t CFGR;     /* 0x08 Clock selection */
  uint32_t RESERVED1[13];
  __IO uint32_t APB1ENR;  /* 0x40 Clocks of the APB1 peripherals */
  __IO uint32_t APB2ENR;  /* 0x44 Clocks of the APB2 peripherals */
} RCC_TypeDef;

#define RCC_BASE 0x40023800UL
#define RCC ((RCC_TypeDef *)RCC_BASE)

#define RCC_CR_HSION_Pos            0U
#define RCC_CR_HSION_Msk            (0x1UL << RCC_CR_HSION_Pos)
#define RCC_CR_HSION                RCC_CR_HSION_Msk
#define RCC_CR_HSIRDY_Pos           1U
#define RCC_CR_HSIRDY_Msk           (0x1UL << RCC_CR_HSIRDY_Pos)
#define RCC_CR_HSIRDY               RCC_CR_HSIRDY_Msk
#define RCC_CR_HSITRIM_Pos          3U
#define RCC_CR_HSITRIM_Msk          (0x1FUL << RCC_CR_HSITRIM_Pos)
#define RCC_CR_HSITRIM              RCC_CR_HSITRIM_Msk
#define RCC_CR_HSEON_Pos            16U
#define RCC_CR_HSEON_Msk            (0x1UL << RCC_CR_HSEON_Pos)
#define RCC_CR_HSEON                RCC_CR_HSEON_Msk
#define RCC_CR_HSERDY_Pos           17U
#define RCC_CR_HSERDY_Msk           (0x1UL << RCC_CR_HSERDY_Pos)
#define RCC_CR_HSERDY               RCC_CR_HSERDY_Msk
#define RCC_CR_PLLON_Pos            24U
#define RCC_CR_PLLON_Msk            (0x1UL << RCC_CR_PLLON_Pos)
#define RCC_CR_PLLON                RCC_CR_PLLON_Msk
#define RCC_CR_PLLRDY_Pos           25U
#define RCC_CR_PLLRDY_Msk           (0x1UL << RCC_CR_PLLRDY_Pos)
#define RCC_CR_PLLRDY               RCC_CR_PLLRDY_Msk

#define RCC_CFGR_SW_Pos             0U
#define RCC_CFGR_SW_Msk             (0x3UL << RCC_CFGR_SW_Pos)
#define RCC_CFGR_SW                 RCC_CFGR_SW_Msk
#define RCC_CFGR_SW_HSI             (0x0UL << RCC_CFGR_SW_Pos)
#define RCC_CFGR_SW_HSE             (0x1UL << RCC_CFGR_SW_Pos)
#define RCC_CFGR_SW_PLL             (0x2UL << RCC_CFGR_SW_Pos)
#define RCC_CFGR_SWS_Pos            2U
#define RCC_CFGR_SWS_Msk            (0x3UL << RCC_CFGR_SWS_Pos)
#define RCC_CFGR_SWS                RCC_CFGR_SWS_Msk
#define RCC_CFGR_SWS_HSI            (0x0UL << RCC_CFGR_SWS_Pos)
#define RCC_CFGR_SWS_HSE            (0x1UL << RCC_CFGR_SWS_Pos)
#define RCC_CFGR_SWS_PLL            (0x2UL << RCC_CFGR_SWS_Pos)
#define RCC_CFGR_PPRE1_Pos          10U
#define RCC_CFGR_PPRE1_Msk          (0x7UL << RCC_CFGR_PPRE1_Pos)
#define RCC_CFGR_PPRE1              RCC_CFGR_PPRE1_Msk
#define RCC_CFGR_PPRE1_DIV1         (0x0UL << RCC_CFGR_PPRE1_Pos)
#define RCC_CFGR_PPRE1_DIV2         (0x4UL << RCC_CFGR_PPRE1_Pos)
#define RCC_CFGR_PPRE1_DIV4         (0x5UL << RCC_CFGR_PPRE1_Pos)
#define RCC_CFGR_PPRE1_DIV8         (0x6UL << RCC_CFGR_PPRE1_Pos)
#define RCC_CFGR_PPRE1_DIV16        (0x7UL << RCC_CFGR_PPRE1_Pos)

#define RCC_APB1ENR_TIM2EN_Pos      0U
#define RCC_APB1ENR_TIM2EN_Msk      (0x1UL << RCC_APB1ENR_TIM2EN_Pos)
#define RCC_APB1ENR_TIM2EN          RCC_APB1ENR_TIM2EN_Msk
#define RCC_APB1ENR_USART2EN_Pos    17U
#define RCC_APB1ENR_USART2EN_Msk    (0x1UL << RCC_APB1ENR_USART2EN_Pos)
#define RCC_APB1ENR_USART2EN        RCC_APB1ENR_USART2EN_Msk

#define RCC_APB2ENR_USART1EN_Pos    4U
#define RCC_APB2ENR_USART1EN_Msk    (0x1UL << RCC_APB2ENR_USART1EN_Pos)
#define RCC_APB2ENR_USART1EN        RCC_APB2ENR_USART1EN_Msk
#define RCC_APB2ENR_SYSCFGEN_Pos    14U
#define RCC_APB2ENR_SYSCFGEN_Msk    (0x1UL << RCC_APB2ENR_SYSCFGEN_Pos)
#define RCC_APB2ENR_SYSCFGEN        RCC_APB2ENR_SYSCFGEN_Msk

/* External interrupt lines */

typedef struct {
  __IO uint32_t IMR;      /* 0x00 Interrupt mask */
  uint32_t RESERVED0;
  __IO uint32_t RTSR;     /* 0x08 Rising-edge selection */
  __IO uint32_t FTSR;     /* 0x0C Falling-edge selection */
  uint32_t RESERVED1;
  __IO uint32_t PR;       /* 0x14 Pending edges */
} EXTI_TypeDef;

#define EXTI_BASE 0x40013C00UL
#define EXTI ((EXTI_TypeDef *)EXTI_BASE)

#define EXTI_IMR_MR0_Pos            0U
#define EXTI_IMR_MR0_Msk            (0x1UL << EXTI_IMR_MR0_Pos)
#define EXTI_IMR_MR0                EXTI_IMR_MR0_Msk
#define EXTI_IMR_MR1_Pos            1U
#define EXTI_IMR_MR1_Msk            (0x1UL << EXTI_IMR_MR1_Pos)
#define EXTI_IMR_MR1                EXTI_IMR_MR1_Msk
#define EXTI_IMR_MR2_Pos            2U
#define EXTI_IMR_MR2_Msk            (0x1UL << EXTI_IMR_MR2_Pos)
#define EXTI_IMR_MR2                EXTI_IMR_MR2_Msk
#define EXTI_IMR_MR3_Pos            3U
#define EXTI_IMR_MR3_Msk            (0x1UL << EXTI_IMR_MR3_Pos)
#define EXTI_IMR_MR3                EXTI_IMR_MR3_Msk

#define EXTI_RTSR_TR0_Pos           0U
#define EXTI_RTSR_TR0_Msk           (0x1UL << EXTI_RTSR_TR0_Pos)
#define EXTI_RTSR_TR0               EXTI_RTSR_TR0_Msk
#define EXTI_RTSR_TR1_Pos           1U
#define EXTI_RTSR_TR1_Msk           (0x1UL << EXTI_RTSR_TR1_Pos)
#define EXTI_RTSR_TR1               EXTI_RTSR_TR1_Msk
#define EXTI_RTSR_TR2_Pos           2U
#define EXTI_RTSR_TR2_Msk           (0x1UL << EXTI_RTSR_TR2_Pos)
#define EXTI_RTSR_TR2               EXTI_RTSR_TR2_Msk
#define EXTI_RTSR_TR3_Pos           3U
#define EXTI_RTSR_TR3_Msk           (0x1UL << EXTI_RTSR_TR3_Pos)
#define EXTI_RTSR_TR3               EXTI_RTSR_TR3_Msk

#define EXTI_FTSR_TR0_Pos           0U
#define EXTI_FTSR_TR0_Msk           (0x1UL << EXTI_FTSR_TR0_Pos)
#define EXTI_FTSR_TR0               EXTI_FTSR_TR0_Msk
#define EXTI_FTSR_TR1_Pos           1U
#define EXTI_FTSR_TR1_Msk           (0x1UL << EXTI_FTSR_TR1_Pos)
#define EXTI_FTSR_TR1               EXTI_FTSR_TR1_Msk
#define EXTI_FTSR_TR2_Pos           2U
#define EXTI_FTSR_TR2_Msk           (0x1UL << EXTI_FTSR_TR2_Pos)
#define EXTI_FTSR_TR2               EXTI_FTSR_TR2_Msk
#define EXTI_FTSR_TR3_Pos           3U
#define EXTI_FTSR_TR3_Msk           (0x1UL << EXTI_FTSR_TR3_Pos)
#define EXTI_FTSR_TR3               EXTI_FTSR_TR3_Msk

#define EXTI_PR_PR0_Pos             0U
#define EXTI_PR_PR0_Msk             (0x1UL << EXTI_PR_PR0_Pos)
#define EXTI_PR_PR0                 EXTI_PR_PR0_Msk
#define EXTI_PR_PR1_Pos             1U
#define EXTI_PR_PR1_Msk             (0x1UL << EXTI_PR_PR1_Pos)
#define EXTI_PR_PR1                 EXTI_PR_PR1_Msk
#define EXTI_PR_PR2_Pos             2U
#define EXTI_PR_PR2_Msk             (0x1UL << EXTI_PR_PR2_Pos)
#define EXTI_PR_PR2                 EXTI_PR_PR2_Msk
#define EXTI_PR_PR3_Pos             3U
#define EXTI_PR_PR3_Msk             (0x1UL << EXTI_PR_PR3_Pos)
#define EXTI_PR_PR3                 EXTI_PR_PR3_Msk

/* 32-bit general-purpose timer */

typedef struct {
  __IO uint32_t CR1;      /* 0x00 Counter control */
  uint32_t RESERVED0[2];
  __IO uint32_t DIER;     /* 0x0C Interrupt enables */
  __IO uint32_t SR;       /* 0x10 Event flags */
  __O uint32_t EGR;       /* 0x14 Software events */
  uint32_t RESERVED1[3];
  __IO uint32_t CNT;      /* 0x24 Counter */
  __IO uint32_t PSC;      /* 0x28 Prescaler */
  __IO uint32_t ARR;      /* 0x2C Period */
  uint32_t RESERVED2;
  __IO uint32_t CCR1;     /* 0x34 Compare value 1 */
} TIM_TypeDef;

#define TIM2_BASE 0x40000000UL
#define TIM2 ((TIM_TypeDef *)TIM2_BASE)

#define TIM_CR1_CEN_Pos             0U
#define TIM_CR1_CEN_Msk             (0x1UL << TIM_CR1_CEN_Pos)
#define TIM_CR1_CEN                 TIM_CR1_CEN_Msk
#define TIM_CR1_UDIS_Pos            1U
#define TIM_CR1_UDIS_Msk            (0x1UL << TIM_CR1_UDIS_Pos)
#define TIM_CR1_UDIS                TIM_CR1_UDIS_Msk
#define TIM_CR1_OPM_Pos             3U
#define TIM_CR1_OPM_Msk             (0x1UL << TIM_CR1_OPM_Pos)
#define TIM_CR1_OPM                 TIM_CR1_OPM_Msk
#define TIM_CR1_DIR_Pos             4U
#define TIM_CR1_DIR_Msk             (0x1UL << TIM_CR1_DIR_Pos)
#define TIM_CR1_DIR                 TIM_CR1_DIR_Msk
#define TIM_CR1_CMS_Pos             5U
#define TIM_CR1_CMS_Msk             (0x3UL << TIM_CR1_CMS_Pos)
#define TIM_CR1_CMS                 TIM_CR1_CMS_Msk
#define TIM_CR1_CMS_EDGE            (0x0UL << TIM_CR1_CMS_Pos)
#define TIM_CR1_CMS_CENTER1         (0x1UL << TIM_CR1_CMS_Pos)
#define TIM_CR1_CMS_CENTER2         (0x2UL << TIM_CR1_CMS_Pos)
#define TIM_CR1_CMS_CENTER3         (0x3UL << TIM_CR1_CMS_Pos)
#define TIM_CR1_ARPE_Pos            7U
#define TIM_CR1_ARPE_Msk            (0x1UL << TIM_CR1_ARPE_Pos)
#define TIM_CR1_ARPE                TIM_CR1_ARPE_Msk
#define TIM_CR1_CKD_Pos             8U
#define TIM_CR1_CKD_Msk             (0x3UL << TIM_CR1_CKD_Pos)
#define TIM_CR1_CKD                 TIM_CR1_CKD_Msk
#define TIM_CR1_CKD_DIV1            (0x0UL << TIM_CR1_CKD_Pos)
#define TIM_CR1_CKD_DIV2            (0x1UL << TIM_CR1_CKD_Pos)
#define TIM_CR1_CKD_DIV4            (0x2UL << TIM_CR1_CKD_Pos)

#define TIM_DIER_UIE_Pos            0U
#define TIM_DIER_UIE_Msk            (0x1UL << TIM_DIER_UIE_Pos)
#define TIM_DIER_UIE                TIM_DIER_UIE_Msk
#define TIM_DIER_CC1IE_Pos          1U
#define TIM_DIER_CC1IE_Msk          (0x1UL << TIM_DIER_CC1IE_Pos)
#define TIM_DIER_CC1IE              TIM_DIER_CC1IE_Msk

#define TIM_SR_UIF_Pos              0U
#define TIM_SR_UIF_Msk              (0x1UL << TIM_SR_UIF_Pos)
#define TIM_SR_UIF                  TIM_SR_UIF_Msk
#define TIM_SR_CC1IF_Pos            1U
#define TIM_SR_CC1IF_Msk            (0x1UL << TIM_SR_CC1IF_Pos)
#define TIM_SR_CC1IF                TIM_SR_CC1IF_Msk

#define TIM_EGR_UG_Pos              0U
#define TIM_EGR_UG_Msk              (0x1UL << TIM_EGR_UG_Pos)
#define TIM_EGR_UG                  TIM_EGR_UG_Msk

#define TIM_CNT_CNT_Pos             0U
#define TIM_CNT_CNT_Msk             (0xFFFFFFFFUL << TIM_CNT_CNT_Pos)
#define TIM_CNT_CNT                 TIM_CNT_CNT_Msk

#define TIM_PSC_PSC_Pos             0U
#define TIM_PSC_PSC_Msk             (0xFFFFUL << TIM_PSC_PSC_Pos)
#define TIM_PSC_PSC                 TIM_PSC_PSC_Msk

#define TIM_ARR_ARR_Pos             0U
#define TIM_ARR_ARR_Msk             (0xFFFFFFFFUL << TIM_ARR_ARR_Pos)
#define TIM_ARR_ARR                 TIM_ARR_ARR_Msk

#define TIM_CCR1_CCR1_Pos           0U
#define TIM_CCR1_CCR1_Msk           (0xFFFFFFFFUL << TIM_CCR1_CCR1_Pos)
#define TIM_CCR1_CCR1               TIM_CCR1_CCR1_Msk

/* Serial port */

typedef struct {
  __IO uint32_t SR;       /* 0x00 Status */
  __IO uint32_t DR;       /* 0x04 Data */
  __IO uint32_t BRR;      /* 0x08 Baud rate divider */
  __IO uint32_t CR1;      /* 0x0C Control 1 */
  __IO uint32_t CR2;      /* 0x10 Control 2 */
} USART_TypeDef;

#define USART1_BASE 0x40011000UL
#define USART1 ((USART_TypeDef *)USART1_BASE)
#define USART2_BASE 0x40004400UL
#define USART2 ((USART_TypeDef *)USART2_BASE)

#define USART_SR_PE_Pos             0U
#define USART_SR_PE_Msk             (0x1UL << USART_SR_PE_Pos)
#define USART_SR_PE                 USART_SR_PE_Msk
#define USART_SR_FE_Pos             1U
#define USART_SR_FE_Msk             (0x1UL << USART_SR_FE_Pos)
#define USART_SR_FE                 USART_SR_FE_Msk
#define USART_SR_ORE_Pos            3U
#define USART_SR_ORE_Msk            (0x1UL << USART_SR_ORE_Pos)
#define USART_SR_ORE                USART_SR_ORE_Msk
#define USART_SR_IDLE_Pos           4U
#define USART_SR_IDLE_Msk           (0x1UL << USART_SR_IDLE_Pos)
#define USART_SR_IDLE               USART_SR_IDLE_Msk
#define USART_SR_RXNE_Pos           5U
#define USART_SR_RXNE_Msk           (0x1UL << USART_SR_RXNE_Pos)
#define USART_SR_RXNE               USART_SR_RXNE_Msk
#define USART_SR_TC_Pos             6U
#define USART_SR_TC_Msk             (0x1UL << USART_SR_TC_Pos)
#define USART_SR_TC                 USART_SR_TC_Msk
#define USART_SR_TXE_Pos            7U
#define USART_SR_TXE_Msk            (0x1UL << USART_SR_TXE_Pos)
#define USART_SR_TXE                USART_SR_TXE_Msk

#define USART_DR_DR_Pos             0U
#define USART_DR_DR_Msk             (0x1FFUL << USART_DR_DR_Pos)
#define USART_DR_DR                 USART_DR_DR_Msk

#define USART_BRR_FRACTION_Pos      0U
#define USART_BRR_FRACTION_Msk      (0xFUL << USART_BRR_FRACTION_Pos)
#define USART_BRR_FRACTION          USART_BRR_FRACTION_Msk
#define USART_BRR_MANTISSA_Pos      4U
#define USART_BRR_MANTISSA_Msk      (0xFFFUL << USART_BRR_MANTISSA_Pos)
#define USART_BRR_MANTISSA          USART_BRR_MANTISSA_Msk

#define USART_CR1_SBK_Pos           0U
#define USART_CR1_SBK_Msk           (0x1UL << USART_CR1_SBK_Pos)
#define USART_CR1_SBK               USART_CR1_SBK_Msk
#define USART_CR1_RWU_Pos           1U
#define USART_CR1_RWU_Msk           (0x1UL << USART_CR1_RWU_Pos)
#define USART_CR1_RWU               USART_CR1_RWU_Msk
#define USART_CR1_RE_Pos            2U
#define USART_CR1_RE_Msk            (0x1UL << USART_CR1_RE_Pos)
#define USART_CR1_RE                USART_CR1_RE_Msk
#define USART_CR1_TE_Pos            3U
#define USART_CR1_TE_Msk            (0x1UL << USART_CR1_TE_Pos)
#define USART_CR1_TE                USART_CR1_TE_Msk
#define USART_CR1_IDLEIE_Pos        4U
#define USART_CR1_IDLEIE_Msk        (0x1UL << USART_CR1_IDLEIE_Pos)
#define USART_CR1_IDLEIE            USART_CR1_IDLEIE_Msk
#define USART_CR1_RXNEIE_Pos        5U
#define USART_CR1_RXNEIE_Msk        (0x1UL << USART_CR1_RXNEIE_Pos)
#define USART_CR1_RXNEIE            USART_CR1_RXNEIE_Msk
#define USART_CR1_TCIE_Pos          6U
#define USART_CR1_TCIE_Msk          (0x1UL << USART_CR1_TCIE_Pos)
#define USART_CR1_TCIE              USART_CR1_TCIE_Msk
#define USART_CR1_TXEIE_Pos         7U
#define USART_CR1_TXEIE_Msk         (0x1UL << USART_CR1_TXEIE_Pos)
#define USART_CR1_TXEIE             USART_CR1_TXEIE_Msk
#define USART_CR1_PEIE_Pos          8U
#define USART_CR1_PEIE_Msk          (0x1UL << USART_CR1_PEIE_Pos)
#define USART_CR1_PEIE              USART_CR1_PEIE_Msk
#define USART_CR1_PS_Pos            9U
#define USART_CR1_PS_Msk            (0x1UL << USART_CR1_PS_Pos)
#define USART_CR1_PS                USART_CR1_PS_Msk
#define USART_CR1_PCE_Pos           10U
#define USART_CR1_PCE_Msk           (0x1UL << USART_CR1_PCE_Pos)
#define USART_CR1_PCE               USART_CR1_PCE_Msk
#define USART_CR1_WAKE_Pos          11U
#define USART_CR1_WAKE_Msk          (0x1UL << USART_CR1_WAKE_Pos)
#define USART_CR1_WAKE              USART_CR1_WAKE_Msk
#define USART_CR1_M_Pos             12U
#define USART_CR1_M_Msk             (0x1UL << USART_CR1_M_Pos)
#define USART_CR1_M                 USART_CR1_M_Msk
#define USART_CR1_UE_Pos            13U
#define USART_CR1_UE_Msk            (0x1UL << USART_CR1_UE_Pos)
#define USART_CR1_UE                USART_CR1_UE_Msk
#define USART_CR1_OVER8_Pos         15U
#define USART_CR1_OVER8_Msk         (0x1UL << USART_CR1_OVER8_Pos)
#define USART_CR1_OVER8             USART_CR1_OVER8_Msk

#define USART_CR2_ADD_Pos           0U
#define USART_CR2_ADD_Msk           (0xFUL << USART_CR2_ADD_Pos)
#define USART_CR2_ADD               USART_CR2_ADD_Msk
#define USART_CR2_CPHA_Pos          9U
#define USART_CR2_CPHA_Msk          (0x1UL << USART_CR2_CPHA_Pos)
#define USART_CR2_CPHA              USART_CR2_CPHA_Msk
#define USART_CR2_CPOL_Pos          10U
#define USART_CR2_CPOL_Msk          (0x1UL << USART_CR2_CPOL_Pos)
#define USART_CR2_CPOL              USART_CR2_CPOL_Msk
#define USART_CR2_CLKEN_Pos         11U
#define USART_CR2_CLKEN_Msk         (0x1UL << USART_CR2_CLKEN_Pos)
#define USART_CR2_CLKEN             USART_CR2_CLKEN_Msk
#define USART_CR2_STOP_Pos          12U
#define USART_CR2_STOP_Msk          (0x3UL << USART_CR2_STOP_Pos)
#define USART_CR2_STOP              USART_CR2_STOP_Msk
#define USART_CR2_STOP_ONE          (0x0UL << USART_CR2_STOP_Pos)
#define USART_CR2_STOP_HALF         (0x1UL << USART_CR2_STOP_Pos)
#define USART_CR2_STOP_TWO          (0x2UL << USART_CR2_STOP_Pos)
#define USART_CR2_STOP_ONE_HALF     (0x3UL << USART_CR2_STOP_Pos)
#define USART_CR2_LINEN_Pos         14U
#define USART_CR2_LINEN_Msk         (0x1UL << USART_CR2_LINEN_Pos)
#define USART_CR2_LINEN             USART_CR2_LINEN_Msk

/* The core's 24-bit tick timer */

typedef struct {
  __IO uint32_t CTRL;     /* 0x00 Control and status */
  __IO uint32_t LOAD;     /* 0x04 Reload value */
  __IO uint32_t VAL;      /* 0x08 Current value */
} SysTick_TypeDef;

#define SysTick_BASE 0xE000E010UL
#define SysTick ((SysTick_TypeDef *)SysTick_BASE)

#define SysTick_CTRL_ENABLE_Pos     0U
#define SysTick_CTRL_ENABLE_Msk     (0x1UL << SysTick_CTRL_ENABLE_Pos)
#define SysTick_CTRL_ENABLE         SysTick_CTRL_ENABLE_Msk
#define SysTick_CTRL_TICKINT_Pos    1U
#define SysTick_CTRL_TICKINT_Msk    (0x1UL << SysTick_CTRL_TICKINT_Pos)
#define SysTick_CTRL_TICKINT        SysTick_CTRL_TICKINT_Msk
#define SysTick_CTRL_CLKSOURCE_Pos  2U
#define SysTick_CTRL_CLKSOURCE_Msk  (0x1UL << SysTick_CTRL_CLKSOURCE_Pos)
#define SysTick_CTRL_CLKSOURCE      SysTick_CTRL_CLKSOURCE_Msk
#define SysTick_CTRL_COUNTFLAG_Pos  16U
#define SysTick_CTRL_COUNTFLAG_Msk  (0x1UL << SysTick_CTRL_COUNTFLAG_Pos)
#define SysTick_CTRL_COUNTFLAG      SysTick_CTRL_COUNTFLAG_Msk

#define SysTick_LOAD_RELOAD_Pos     0U
#define SysTick_LOAD_RELOAD_Msk     (0xFFFFFFUL << SysTick_LOAD_RELOAD_Pos)
#define SysTick_LOAD_RELOAD         SysTick_LOAD_RELOAD_Msk

#define SysTick_VAL_CURRENT_Pos     0U
#define SysTick_VAL_CURRENT_Msk     (0xFFFFFFUL << SysTick_VAL_CURRENT_Pos)
#define SysTick_VAL_CURRENT         SysTick_VAL_CURRENT_Msk

#endif
